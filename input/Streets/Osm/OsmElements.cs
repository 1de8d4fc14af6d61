namespace FreightMarket.Input.Streets.Osm;

/// <summary>The keys and values of one element. A key that is absent has the value null.</summary>
internal sealed class OsmTags
{
    public static readonly OsmTags None = new();

    private readonly Dictionary<string, string> _values = [];

    public IEnumerable<string> Keys => _values.Keys;

    public string? this[string key] => _values.GetValueOrDefault(key);

    public void Add(string key, string value) => _values[key] = value;

    public OsmTags Copy()
    {
        var copy = new OsmTags();
        foreach (var (key, value) in _values)
        {
            copy.Add(key, value);
        }

        return copy;
    }

    /// <summary>The value of the first of these keys that is present.</summary>
    public string? First(params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (_values.TryGetValue(key, out var value))
            {
                return value;
            }
        }

        return null;
    }
}

// A file that was merged from extracts, or that keeps its history, may have several versions of an element. The version
// is 0 where the file gives none. A deleted version has no tags, and a deleted node no position.

/// <summary>A point of the map, at a longitude and a latitude.</summary>
internal readonly record struct OsmNode(long Id, int Version, Point? Position, OsmTags Tags);

/// <summary>A line through nodes, such as a road or the outline of a building.</summary>
internal sealed record OsmWay(long Id, int Version, long[] Nodes, OsmTags Tags)
{
    /// <summary>The position of each node, where the file keeps them on its ways; otherwise empty.</summary>
    public Point?[] Positions { get; init; } = [];
}

/// <summary>Elements that belong together, such as the roads of a turn restriction.</summary>
internal sealed record OsmRelation(long? Id, int Version, IReadOnlyList<OsmMember> Members, OsmTags Tags);

/// <summary>The kinds of element, in the order in which the PBF format numbers them.</summary>
internal enum OsmKind
{
    Node,
    Way,
    Relation,
}

/// <summary>An element's part in a relation.</summary>
internal sealed record OsmMember(OsmKind Kind, long Id, string Role);

/// <summary>What one pass over a file does with each kind of element. A kind without an action is skipped.</summary>
internal sealed record OsmVisitor(
    Action<OsmNode>? Node = null,
    Action<OsmWay>? Way = null,
    Action<OsmRelation>? Relation = null
);
