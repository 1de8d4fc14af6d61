using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>A network while it is read. Its positions are still in the file's unit.</summary>
internal sealed class RoadDraft
{
    private readonly Dictionary<string, int> _indexes = [];

    /// <summary>The file of a GMNS network's links.</summary>
    public string? LinkTable { get; init; }

    /// <summary>Whether the length of some link is unknown.</summary>
    public bool LacksKm { get; set; }

    public List<RoadNode> Nodes { get; } = [];

    public List<RoadLink> Links { get; } = [];

    /// <summary>The node of each zone. Without any, every node is a zone of its own name.</summary>
    public Dictionary<string, int> Zones { get; } = [];

    public int? NodeOf(string id) => _indexes.TryGetValue(NetworkIds.Plain(id), out var index) ? index : null;

    public int? NodeOfZone(string zone)
    {
        if (Zones.Count == 0)
        {
            return NodeOf(zone);
        }

        return Zones.TryGetValue(zone, out var index) ? index : null;
    }

    /// <summary>A node that the network does not have is passed over.</summary>
    public void Place(string id, Point? position)
    {
        if (NodeOf(id) is { } index)
        {
            Nodes[index] = Nodes[index] with { Position = position };
        }
    }

    /// <summary>The node's index; a node that is known already stays as it is.</summary>
    public int Add(RoadNode node)
    {
        if (_indexes.TryAdd(NetworkIds.Plain(node.Id), Nodes.Count))
        {
            Nodes.Add(node);
        }

        return _indexes[NetworkIds.Plain(node.Id)];
    }
}
