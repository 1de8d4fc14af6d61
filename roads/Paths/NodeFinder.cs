using System.Collections.Concurrent;
using FreightMarket.Model.Network;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// Finds the nearest of the nodes that have a position and a link for trucks. On a map, it finds the node that was made
/// for a site.
/// </summary>
internal sealed class NodeFinder
{
    private readonly RoadNetwork _roads;
    private readonly (Point Position, int Node)[] _southToNorth;
    private readonly double[] _northings;
    private readonly ConcurrentDictionary<Point, (double Km, int Node)> _found = [];

    public NodeFinder(RoadNetwork roads)
    {
        _roads = roads;
        var sites = roads.Sites?.Select(site => (site.Position, site.Node));
        _southToNorth = [.. (sites ?? LinkedNodes(roads)).OrderBy(placed => placed.Position.Y)];
        _northings = Array.ConvertAll(_southToNorth, placed => placed.Position.Y);
    }

    public bool IsEmpty => _northings.Length == 0;

    /// <summary>Of equally near nodes the first; -1 if there is none.</summary>
    public (double Km, int Node) Nearest(Point point) => _found.GetOrAdd(point, Search);

    private (double Km, int Node) Search(Point point)
    {
        var start = Array.BinarySearch(_northings, point.Y);
        start = start < 0 ? ~start : start;
        return Sweep(point, start - 1, -1, Sweep(point, start, 1, (double.PositiveInfinity, -1)));
    }

    private static IEnumerable<(Point Position, int Node)> LinkedNodes(RoadNetwork roads) =>
        roads
            .Links.Where(link => link.Access != LinkAccess.CarsOnly)
            .SelectMany(link => new[] { link.From, link.To })
            .Distinct()
            .Where(node => roads.Nodes[node].Position is not null)
            .Select(node => (roads.Nodes[node].Position!.Value, node));

    // Goes north or south until that distance alone is more than the best.
    private (double Km, int Node) Sweep(Point point, int start, int step, (double Km, int Node) best)
    {
        for (var index = start; index >= 0 && index < _northings.Length; index += step)
        {
            if (_roads.StraightKm(point, point with { Y = _northings[index] }) > best.Km)
            {
                break;
            }

            var candidate = (_roads.StraightKm(point, _southToNorth[index].Position), _southToNorth[index].Node);
            best = candidate.CompareTo(best) < 0 ? candidate : best;
        }

        return best;
    }
}
