using FreightMarket.Input.Streets.Osm;

namespace FreightMarket.Input.Streets;

/// <summary>
/// A way that the vehicle may drive, or a piece of one. Its nodes are positions in <see cref="MapExtract.NodeIds"/>.
/// </summary>
internal sealed record DrivableWay(long Id, int[] Nodes, RoadUse Use);

/// <summary>
/// What one vehicle needs of a map. The file is read twice, for the ways and then for their nodes alone, so its other
/// contents take no memory and its order does not matter. Of several versions of an element, the newest holds.
/// </summary>
internal sealed class MapExtract
{
    private readonly string _path;
    private readonly VehicleRules _rules;
    private readonly Dictionary<long, int> _nodes = [];
    private readonly Dictionary<RoadUse, RoadUse> _uses = [];
    private readonly OrderedDictionary<long, Road> _roads = [];
    private readonly List<OsmRelation> _restrictions = [];
    private readonly Dictionary<long, int> _relationVersions = [];
    private readonly int[] _nodeVersions;
    private long _lastWay = long.MinValue;
    private bool _mayRepeatWays;
    private int _drivable;

    public MapExtract(string path, VehicleRules rules)
    {
        _path = path;
        _rules = rules;
        OsmFile.Read(path, new OsmVisitor(Way: Add, Relation: Add));
        _nodeVersions = new int[NodeIds.Count];

        // A version that is no longer a road may come before the road, so such a file's ways are looked at again.
        OsmFile.Read(path, new OsmVisitor(Node: Add, Way: _mayRepeatWays ? Retire : null));
        Ways = [.. _roads.Values.SelectMany(road => road.Pieces)];
        var newest = _restrictions.Where(one => one.Id is not { } id || one.Version == _relationVersions[id]).ToList();
        Conditions = _roads.Values.Count(road => road.HasCondition) + newest.Count(one => rules.HasCondition(one.Tags));
        foreach (var relation in newest)
        {
            // A ban on turning at a red light closes no turn.
            if (rules.Restriction(relation.Tags)?.Split('_') is ["no" or "only", .., not "red"] words)
            {
                Restrictions.Add((relation, words[0] == "only"));
            }
        }
    }

    public List<DrivableWay> Ways { get; }

    public List<long> NodeIds { get; } = [];

    /// <summary>Null for a node beyond the edge of the extract.</summary>
    public List<Point?> Positions { get; } = [];

    /// <summary>The nodes that the vehicle cannot pass.</summary>
    public HashSet<int> Barriers { get; } = [];

    /// <summary>The nodes that it may pass only on its way to or from a site.</summary>
    public HashSet<int> AccessGates { get; } = [];

    /// <summary>The nodes at which it must slow down or wait.</summary>
    public Dictionary<int, TrafficControl> Controls { get; } = [];

    public List<(OsmRelation Relation, bool IsMandatory)> Restrictions { get; } = [];

    /// <summary>How many ways the vehicle may not drive, by reason.</summary>
    public IEnumerable<KeyValuePair<string, int>> LeftOut =>
        _roads.Values.Select(road => road.WhyClosed).OfType<string>().CountBy(reason => reason);

    /// <summary>How many roads and turn restrictions have a conditional tag that is not applied.</summary>
    public int Conditions { get; }

    /// <summary>The tags whose values could not be read, such as "maxweight=heavy on way 12".</summary>
    public List<string> Unread { get; } = [];

    public int? NodeOf(long id) => _nodes.TryGetValue(id, out var node) ? node : null;

    /// <summary>None for a way that is missing or closed.</summary>
    public DrivableWay[] PiecesOf(long way) => _roads.GetValueOrDefault(way)?.Pieces ?? [];

    /// <summary>Whether the way is a road on which, in some direction, the vehicle is barred by a sign.</summary>
    public bool Bars(long way) => _roads.GetValueOrDefault(way)?.IsBarred ?? false;

    private void Add(OsmWay way)
    {
        _mayRepeatWays |= way.Id <= _lastWay && way.Version > 0;
        _lastWay = Math.Max(_lastWay, way.Id);
        var known = _roads.GetValueOrDefault(way.Id);
        if (known?.Version > way.Version || (way.Tags["highway"] is null && way.Tags["route"] != "ferry"))
        {
            return;
        }

        var (use, whyClosed, isBarred) = _rules.Read(way.Tags);
        var road = new Road(way.Version, [], whyClosed, isBarred, use is not null && _rules.HasCondition(way.Tags));
        if (use is not null)
        {
            // Roads that are alike share one record.
            _uses.TryAdd(use, use);
            road = road with { Pieces = [new DrivableWay(way.Id, Number(way), _uses[use])] };
            _drivable++;
        }

        if (use is not null || isBarred)
        {
            Unread.AddRange(_rules.Unread(way.Tags).Select(tag => $"{tag} on way {way.Id}"));
        }

        _roads[way.Id] = known?.Version == way.Version ? Combine(way.Id, known, road) : road;
        if (NodeIds.Count > Limits.MapPoints || _drivable > Limits.MapLinks)
        {
            throw MapSize.TooLarge(_path);
        }
    }

    /// <summary>
    /// Some programs write a way in pieces under one id, and merged extracts repeat a way or a part of it. Each stretch
    /// is kept once.
    /// </summary>
    private Road Combine(long id, Road known, Road again)
    {
        if (known.Pieces.Length == 0 && again.Pieces.Length == 0)
        {
            return known;
        }

        var uses = known
            .Pieces.SelectMany(piece => piece.Nodes.Zip(piece.Nodes.Skip(1), (from, to) => ((from, to), piece.Use)))
            .ToLookup(segment => segment.Item1, segment => segment.Use);
        if (known.Pieces.Length == 0 || again.Pieces is not [var (_, nodes, use)])
        {
            throw Contradiction();
        }

        List<DrivableWay> pieces = [.. known.Pieces];
        var start = 0;
        for (var end = 1; end <= nodes.Length; end++)
        {
            if (end == nodes.Length || uses.Contains((nodes[end - 1], nodes[end])))
            {
                if (end < nodes.Length && !uses[(nodes[end - 1], nodes[end])].Contains(use))
                {
                    throw Contradiction();
                }

                pieces.AddRange(end - start > 1 ? [new DrivableWay(id, nodes[start..end], use)] : []);
                start = end;
            }
        }

        return known with
        {
            Pieces = [.. pieces],
        };

        InputException Contradiction() =>
            new(
                new Origin(_path),
                $"expected way {id} once, but it is repeated with other rules, and no version says which is newer"
            );
    }

    private void Retire(OsmWay way)
    {
        if (_roads.GetValueOrDefault(way.Id)?.Version < way.Version)
        {
            _roads[way.Id] = new Road(way.Version, [], null, false, false);
        }
    }

    private void Add(OsmRelation relation)
    {
        if (relation.Id is { } id)
        {
            _relationVersions[id] = Math.Max(relation.Version, _relationVersions.GetValueOrDefault(id, int.MinValue));
        }

        if (relation.Tags["type"]?.StartsWith("restriction", StringComparison.Ordinal) == true)
        {
            _restrictions.Add(relation);
        }
    }

    private void Add(OsmNode node)
    {
        if (!_nodes.TryGetValue(node.Id, out var index) || Math.Max(0, node.Version) < _nodeVersions[index])
        {
            return;
        }

        if (Positions[index] is not null)
        {
            Barriers.Remove(index);
            AccessGates.Remove(index);
            Controls.Remove(index);
        }

        _nodeVersions[index] = node.Version;
        Positions[index] = node.Position;
        if (node.Tags == OsmTags.None)
        {
            return;
        }

        if (_rules.PassageOf(node.Tags) is not Access.Open and var access)
        {
            (access == Access.Closed ? Barriers : AccessGates).Add(index);
        }

        if (TrafficControl.Of(node.Tags) is { } control)
        {
            Controls[index] = control;
        }

        Unread.AddRange(_rules.Unread(node.Tags).Select(tag => $"{tag} on node {node.Id}"));
    }

    private int[] Number(OsmWay way)
    {
        var nodes = new int[way.Nodes.Length];
        for (var step = 0; step < nodes.Length; step++)
        {
            if (_nodes.TryAdd(way.Nodes[step], NodeIds.Count))
            {
                NodeIds.Add(way.Nodes[step]);
                Positions.Add(null);
            }

            nodes[step] = _nodes[way.Nodes[step]];
            if (step < way.Positions.Length)
            {
                Positions[nodes[step]] = way.Positions[step] ?? Positions[nodes[step]];
            }
        }

        return nodes;
    }

    /// <summary>The newest version of a road or a ferry that has been read.</summary>
    private sealed record Road(int Version, DrivableWay[] Pieces, string? WhyClosed, bool IsBarred, bool HasCondition);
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
