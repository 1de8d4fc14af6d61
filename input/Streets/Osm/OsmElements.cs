namespace FreightMarket.Input.Streets.Osm;

/// <summary>The keys and values of one element. A key that is absent has the value null.</summary>
internal sealed class OsmTags
{
    public static readonly OsmTags None = new();

    private readonly Dictionary<string, string> _values = [];

    public IEnumerable<string> Keys => _values.Keys;

    public string? this[string key] => _values.GetValueOrDefault(key);

    public void Add(string key, string value) => _values[key] = value;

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

/// <summary>A point of the map, at a longitude and a latitude.</summary>
internal readonly record struct OsmNode(long Id, Point Position, OsmTags Tags);

/// <summary>A line through nodes, such as a road or the outline of a building.</summary>
internal sealed record OsmWay(long Id, long[] Nodes, OsmTags Tags);

/// <summary>Elements that belong together, such as the roads of a turn restriction.</summary>
internal sealed record OsmRelation(IReadOnlyList<OsmMember> Members, OsmTags Tags);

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
