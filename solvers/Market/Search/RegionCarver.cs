using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// Cuts a plan into regions that share no vehicle and no node, so that a search takes as long for each, whatever the
/// whole.
/// </summary>
internal sealed class RegionCarver
{
    private const int MostNodes = 260;
    private const int StopsWanted = 150;
    private const int LeastFree = 60;
    private const int StopsOfIdleVehicle = 10;

    // A tour this long would need too large a matrix, and is left to the basic moves.
    private const int LongestTour = 2_500;

    private readonly TourPlan _plan;
    private readonly bool[] _taken;
    private readonly bool _isSmall;
    private readonly List<(Tour Route, int Anchor)> _left = [];

    public RegionCarver(TourPlan plan, Rng rng)
    {
        _plan = plan;
        _taken = new bool[plan.Territory.NodeCount];
        _isSmall =
            Enumerable.Range(0, _taken.Length).Count(node => plan.IsFree(node) || plan.Serves(node)) <= MostNodes;
        foreach (var depot in plan.Territory.Depots.Where(depot => depot.Known.Length > 0))
        {
            var routes = plan.RoutesOf(depot);
            var idle = Math.Min(
                depot.Vehicles - routes.Count,
                2 + (plan.FreeNodesOf(depot).Length / (_isSmall ? 4 : StopsOfIdleVehicle))
            );
            _left.AddRange(
                routes.Where(route => route.Stops.Length <= LongestTour).Select(route => (route, rng.Pick(route.Stops)))
            );
            _left.AddRange(Enumerable.Range(0, idle).Select(_ => (new Tour(plan.Territory, depot, []), depot.Site)));
        }
    }

    private Territory Territory => _plan.Territory;

    /// <summary>Every vehicle is in one of them. Each is built when it is asked for.</summary>
    public IEnumerable<Region> All(Rng rng)
    {
        while (_left.Count > 0)
        {
            yield return Around(rng.Pick(_left).Anchor, []);
        }
    }

    /// <summary>The tours nearest to a site, the free nodes nearest to them, and some nodes of a rival.</summary>
    public Region Around(int site, int[] rivalNodes)
    {
        var routes = new List<Tour>();
        var size = 0;
        foreach (
            var (route, _) in _left.OrderBy(tour =>
                _isSmall ? 0
                : tour.Route.Stops.Contains(site) ? -1
                : Territory.RoundTrip(site, tour.Anchor)
            )
        )
        {
            if (_isSmall || size < StopsWanted)
            {
                routes.Add(route);
                size += route.IsEmpty ? StopsOfIdleVehicle : route.Stops.Length;
            }
        }

        _left.RemoveAll(tour => routes.Contains(tour.Route));
        var known = routes
            .Select(route => route.Depot)
            .Distinct()
            .SelectMany(_plan.FreeNodesOf)
            .Distinct()
            .Where(node => !_taken[node]);
        var free = Nearest(
            [.. known],
            routes,
            Math.Max(LeastFree, _isSmall ? MostNodes : Math.Min(2 * size, MostNodes - size + IdleSize(routes)))
        );
        Array.ForEach(free, node => _taken[node] = true);
        return new Region(Territory, [.. routes], [.. free, .. Nearest(rivalNodes, routes, StopsWanted)]);
    }

    private static int IdleSize(List<Tour> routes) => StopsOfIdleVehicle * routes.Count(route => route.IsEmpty);

    private int[] Nearest(int[] nodes, List<Tour> routes, int count)
    {
        if (nodes.Length <= count)
        {
            return nodes;
        }

        int[] anchors =
        [
            .. routes
                .SelectMany(route => route.Stops.Where((_, stop) => stop % 3 == 1).Append(route.Depot.Site))
                .Distinct(),
        ];
        return [.. nodes.OrderBy(node => anchors.Min(anchor => Territory.Between(anchor, node).Minutes)).Take(count)];
    }
}
