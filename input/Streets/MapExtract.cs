using FreightMarket.Input.Streets.Osm;

namespace FreightMarket.Input.Streets;

/// <summary>A way that the vehicle may drive. Its nodes are positions in <see cref="MapExtract.NodeIds"/>.</summary>
internal sealed record DrivableWay(long Id, int[] Nodes, RoadUse Use);

/// <summary>
/// What one vehicle needs of a map. The file is read twice, for the ways and then for their nodes alone, so its other
/// contents take no memory and its order does not matter.
/// </summary>
internal sealed class MapExtract
{
    private readonly string _path;
    private readonly VehicleRules _rules;
    private readonly Dictionary<long, int> _nodes = [];
    private readonly Dictionary<RoadUse, RoadUse> _uses = [];

    public MapExtract(string path, VehicleRules rules)
    {
        _path = path;
        _rules = rules;
        OsmFile.Read(path, new OsmVisitor(Way: Add, Relation: Add));
        Positions = new Point?[NodeIds.Count];
        OsmFile.Read(path, new OsmVisitor(Node: Add));
    }

    public OrderedDictionary<long, DrivableWay> Ways { get; } = [];

    public List<long> NodeIds { get; } = [];

    /// <summary>Null for a node beyond the edge of the extract.</summary>
    public Point?[] Positions { get; }

    /// <summary>The nodes that the vehicle cannot pass.</summary>
    public HashSet<int> Barriers { get; } = [];

    public List<(OsmRelation Relation, bool IsMandatory)> Restrictions { get; } = [];

    /// <summary>How many ways the vehicle may not drive, by reason.</summary>
    public Dictionary<string, int> LeftOut { get; } = [];

    /// <summary>How many roads and turn restrictions have a conditional tag.</summary>
    public int Conditions { get; private set; }

    public int? NodeOf(long id) => _nodes.TryGetValue(id, out var node) ? node : null;

    private void Add(OsmWay way)
    {
        if (way.Tags["highway"] is null)
        {
            if (way.Tags["route"] == "ferry")
            {
                LeaveOut("by ferry");
            }

            return;
        }

        if (_rules.UseOf(way.Tags, out var reason) is not { } use)
        {
            LeaveOut(reason);
            return;
        }

        // Roads that are alike share one record.
        _uses.TryAdd(use, use);
        Ways[way.Id] = new DrivableWay(way.Id, Array.ConvertAll(way.Nodes, Number), _uses[use]);
        Conditions += _rules.HasCondition(way.Tags) ? 1 : 0;
        if (NodeIds.Count > Limits.MapPoints || Ways.Count > Limits.MapLinks)
        {
            throw MapSize.TooLarge(_path);
        }
    }

    private void Add(OsmRelation relation)
    {
        if (relation.Tags["type"]?.StartsWith("restriction", StringComparison.Ordinal) != true)
        {
            return;
        }

        // A ban on turning at a red light closes no turn.
        Conditions += _rules.HasCondition(relation.Tags) ? 1 : 0;
        if (_rules.Restriction(relation.Tags)?.Split('_') is ["no" or "only", .., not "red"] words)
        {
            Restrictions.Add((relation, words[0] == "only"));
        }
    }

    private void Add(OsmNode node)
    {
        if (_nodes.TryGetValue(node.Id, out var index))
        {
            Positions[index] = node.Position;
            if (node.Tags != OsmTags.None && _rules.IsStoppedBy(node.Tags))
            {
                Barriers.Add(index);
            }
        }
    }

    private int Number(long id)
    {
        if (_nodes.TryAdd(id, NodeIds.Count))
        {
            NodeIds.Add(id);
            return NodeIds.Count - 1;
        }

        return _nodes[id];
    }

    private void LeaveOut(string reason) => LeftOut[reason] = LeftOut.GetValueOrDefault(reason) + 1;
}

/// <summary>The error for a map with more roads than a scenario can carry.</summary>
internal static class MapSize
{
    public static InputException TooLarge(string path) =>
        new(
            new Origin(path),
            $"the map is too large: expected roads of at most {Limits.MapLinks:N0} links and {Limits.MapPoints:N0} "
                + "points. Cut out your area, as with `osmium extract --bbox WEST,SOUTH,EAST,NORTH`"
        );
}
