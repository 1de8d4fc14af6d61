using System.Runtime.InteropServices;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>A node of a <see cref="StreetGraph"/>. Several may have one name.</summary>
internal sealed record StreetNode(string Name, Point Position)
{
    /// <summary>The junction, if it has other nodes than this.</summary>
    public int? SplitJunction { get; init; }

    /// <summary>Paths start and end at a site's own node, and never pass it.</summary>
    public bool IsSite { get; init; }
}

/// <summary>A stretch of a street; or, without one, a turn or a site's connection, which has no length.</summary>
internal sealed record StreetLink(int From, int To)
{
    public StreetArc? Arc { get; init; }

    /// <summary>How far along the street it starts.</summary>
    public double FromKm { get; init; }

    public double ToKm { get; init; }

    public double TurnMinutes { get; init; }

    /// <summary>What is lost along the stretch at signals, junctions and bends.</summary>
    public double WaitMinutes { get; init; }

    public int Layer { get; init; }

    /// <summary>See <see cref="RoadLink.Shares"/>.</summary>
    public int[]? Shares { get; init; }

    public double Km => Math.Abs(ToKm - FromKm);

    /// <summary>How far from its arc's tail it starts and ends.</summary>
    public (double Start, double End) FromTail =>
        Arc is { IsBackward: true, Street.Km: var whole } ? (whole - FromKm, whole - ToKm) : (FromKm, ToKm);

    public bool IsAccessOnly => Arc?.Carriageway!.AccessOnly ?? false;

    public static StreetLink Along(StreetArc arc, int from, int to) =>
        new(from, to)
        {
            Arc = arc,
            FromKm = arc.IsBackward ? arc.Street.Km : 0,
            ToKm = arc.IsBackward ? 0 : arc.Street.Km,
        };
}

/// <summary>A street network while it is built.</summary>
internal sealed class StreetGraph
{
    // The Bureau of Public Roads' cost-flow function.
    private const double B = 0.15;
    private const double Power = 4;

    /// <summary>Km and minutes keep this many decimals, which makes a stored network much shorter.</summary>
    private const int Decimals = 6;

    public List<StreetNode> Nodes { get; } = [];

    public List<StreetLink> Links { get; set; } = [];

    public int Add(StreetNode node)
    {
        Nodes.Add(node);
        return Nodes.Count - 1;
    }

    /// <summary>Adds another vehicle's graph as a layer. The two meet at the given nodes of the other graph.</summary>
    /// <param name="sites">This graph's node for each of those.</param>
    public void Add(StreetGraph other, int layer, Dictionary<int, int> sites)
    {
        int[] numbers =
        [
            .. other.Nodes.Select((node, index) => sites.TryGetValue(index, out var own) ? own : Add(node)),
        ];
        Links.AddRange(
            other.Links.Select(link => link with { From = numbers[link.From], To = numbers[link.To], Layer = layer })
        );
    }

    /// <summary>
    /// The network of the sites and the nodes that have links, and each node's number in it. Names that repeat get
    /// a count, and the sites have the first pick.
    /// </summary>
    public (RoadNetwork Roads, int[] Numbers) ToRoads(bool keepsClasses)
    {
        bool[] isLinked = [.. Nodes.Select(node => node.IsSite)];
        foreach (var link in Links)
        {
            isLinked[link.From] = true;
            isLinked[link.To] = true;
        }

        var numbers = new int[Nodes.Count];
        var nodes = new List<RoadNode>();
        var nodeNames = new Dictionary<string, int>();
        foreach (var (index, node) in Nodes.Index().Where(one => isLinked[one.Index]).OrderBy(one => !one.Item.IsSite))
        {
            numbers[index] = nodes.Count;
            nodes.Add(new RoadNode(Counted(node.Name, Count(node.Name, nodeNames)), !node.IsSite, node.Position));
        }

        var linksOfWay = new Dictionary<long, int>();
        var turns = 0;
        var counts = Links.ConvertAll(link => link.Arc is { } arc ? Count(arc.Street.Way, linksOfWay) : ++turns);
        var links = Workers.Current.Map(Links.Count, link => ToRoad(Links[link], counts[link], numbers, keepsClasses));
        return (new RoadNetwork([.. nodes], links) { OnGlobe = true }, numbers);
    }

    private static RoadLink ToRoad(StreetLink link, int count, int[] numbers, bool keepsClass)
    {
        var id = Counted(link.Arc is { } arc ? $"w{arc.Street.Way}" : "turn", count);
        var (from, to) = (numbers[link.From], numbers[link.To]);
        var access = link.Layer > 0 ? LinkAccess.TrucksOnly : LinkAccess.All;
        if (link.Arc is not { Street: var street, Carriageway: { } way })
        {
            return new RoadLink(id, from, to, 0, link.TurnMinutes, 0, 0, 0, 0) { Layer = link.Layer, Access = access };
        }

        var km = Math.Round(link.Km, Decimals);
        var minutes = Math.Round((link.Km / way.Kmh * 60) + link.WaitMinutes, Decimals);
        return new RoadLink(id, from, to, km, minutes, way.Capacity, B, Power, 0)
        {
            Bends = Polyline.Encode(street.PointAt(link.FromKm), street.Bends(link.FromKm, link.ToKm)),
            WaitMinutes = link.WaitMinutes,
            Highway = keepsClass ? street.Use.Class.Highway : null,
            Layer = link.Layer,
            Access = access,
            Shares = link.Shares,
        };
    }

    /// <summary>How often the key has been counted, with this time.</summary>
    private static int Count<TKey>(TKey key, Dictionary<TKey, int> counts)
        where TKey : notnull => ++CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _);

    private static string Counted(string name, int count) => count == 1 ? name : $"{name}-{count}";
}
