namespace FreightMarket.Input.Streets;

/// <summary>
/// Cuts ways at junctions, at barriers and at the edge of the extract, and joins those that merely continue each other.
/// </summary>
internal sealed class StreetJoiner
{
    private readonly MapExtract _map;
    private readonly bool _keepsKinds;
    private readonly List<WaySegment> _segments = [];

    /// <summary>The ends of the segments that are off the ground, the lower node first.</summary>
    private readonly HashSet<(int, int)> _offGround = [];

    /// <summary>For each node, how many segments end there, and the first two of them.</summary>
    private readonly (int Count, int First, int Second)[] _ends;

    private readonly bool[] _isJunction;
    private readonly bool[] _isJoined;

    private StreetJoiner(MapExtract map, IEnumerable<int> junctions, bool keepsKinds)
    {
        _map = map;
        _keepsKinds = keepsKinds;
        _ends = new (int, int, int)[map.NodeIds.Count];
        foreach (var way in map.Ways)
        {
            foreach (var (from, to) in way.Nodes.Zip(way.Nodes.Skip(1)))
            {
                if (from != to && map.Positions[from] is not null && map.Positions[to] is not null)
                {
                    AddEnd(from);
                    AddEnd(to);
                    _segments.Add(new WaySegment(from, to, way));
                    if (way.Use.IsOffGround)
                    {
                        _offGround.Add(Ordered(from, to));
                    }
                }
            }
        }

        _isJoined = new bool[_segments.Count];
        _isJunction = [.. Enumerable.Range(0, _ends.Length).Select(node => !Continues(node))];
        foreach (var node in junctions.Concat(map.Barriers))
        {
            _isJunction[node] = true;
        }
    }

    /// <summary>The map's streets. The given nodes count as junctions, even in the middle of a road.</summary>
    /// <param name="keepsKinds">Whether a street also ends where only the kind of road changes.</param>
    public static List<Street> Join(MapExtract map, IEnumerable<int> junctions, bool keepsKinds) =>
        new StreetJoiner(map, junctions, keepsKinds).Streets();

    private static (int, int) Ordered(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    private List<Street> Streets()
    {
        var streets = new List<Street>();
        for (var segment = 0; segment < _segments.Count; segment++)
        {
            if (_isJoined[segment])
            {
                continue;
            }

            _isJoined[segment] = true;
            var (from, to, way) = _segments[segment];
            var ahead = Follow(to);
            int[] nodes = [.. Enumerable.Reverse(Follow(from)), .. ahead];

            // A loop is cut in two, so that no link ends where it starts.
            int[][] parts =
                nodes[0] == nodes[^1] ? [nodes[..((nodes.Length / 2) + 1)], nodes[(nodes.Length / 2)..]] : [nodes];
            streets.AddRange(
                parts.Select(part => new Street(
                    way.Id,
                    part,
                    Array.ConvertAll(part, node => _map.Positions[node]!.Value),
                    part.Any(_map.AccessGates.Contains) ? way.Use.ForAccessOnly() : way.Use,
                    [.. part.Zip(part.Skip(1), Ordered).Select(_offGround.Contains)]
                ))
            );
        }

        return streets;
    }

    /// <summary>The nodes from this one to the next junction, over segments that are not yet joined.</summary>
    private List<int> Follow(int node)
    {
        List<int> nodes = [node];
        while (!_isJunction[node])
        {
            var segment = _isJoined[_ends[node].First] ? _ends[node].Second : _ends[node].First;
            if (_isJoined[segment])
            {
                break;
            }

            _isJoined[segment] = true;
            node = _segments[segment].From == node ? _segments[segment].To : _segments[segment].From;
            nodes.Add(node);
        }

        return nodes;
    }

    private bool Continues(int node)
    {
        if (_ends[node] is not (2, var first, var second))
        {
            return false;
        }

        var pointSameWay = (_segments[first].To == node) == (_segments[second].From == node);
        var use = _segments[first].Way.Use;
        var onward = pointSameWay ? _segments[second].Way.Use : _segments[second].Way.Use.Reversed();
        return _keepsKinds ? use == onward : use.DrivesLike(onward);
    }

    private void AddEnd(int node)
    {
        var (count, first, _) = _ends[node];
        _ends[node] = (count + 1, count == 0 ? _segments.Count : first, _segments.Count);
    }

    /// <summary>The straight line between two successive nodes of a way.</summary>
    private readonly record struct WaySegment(int From, int To, DrivableWay Way);
}
