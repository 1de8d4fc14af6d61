using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// Cuts a plan into regions that share no vehicle and no node, so that the time to search a region does not depend on
/// the plan's size.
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

    /// <summary>The vehicles that are in no region yet, each with a site that stands for where it is.</summary>
    private readonly List<(Tour Tour, int Anchor)> _left = [];

    public RegionCarver(TourPlan plan, Rng rng)
    {
        _plan = plan;
        _taken = new bool[plan.Territory.NodeCount];
        _isSmall =
            Enumerable.Range(0, _taken.Length).Count(node => plan.IsFree(node) || plan.Serves(node)) <= MostNodes;
        foreach (var depot in plan.Territory.Depots.Where(depot => depot.Known.Length > 0))
        {
            var tours = plan.ToursOf(depot);
            var idle = Math.Min(
                depot.Vehicles - tours.Count,
                2 + (plan.FreeNodesOf(depot).Length / (_isSmall ? 4 : StopsOfIdleVehicle))
            );
            _left.AddRange(
                tours.Where(tour => tour.Stops.Length <= LongestTour).Select(tour => (tour, rng.Pick(tour.Stops)))
            );
            _left.AddRange(Enumerable.Range(0, idle).Select(_ => (new Tour(plan.Territory, depot, []), depot.Site)));
        }
    }

    private Territory Territory => _plan.Territory;

    /// <summary>Lists regions until the vehicles are used up. Each region is built when it is asked for.</summary>
    public IEnumerable<Region> All(Rng rng)
    {
        while (_left.Count > 0)
        {
            yield return Around(rng.Pick(_left).Anchor, []);
        }
    }

    /// <summary>Makes a region of the tours nearest to a site, nearby free nodes, and a rival's nodes.</summary>
    public Region Around(int site, int[] rivalNodes)
    {
        var tours = new List<Tour>();
        var size = 0;
        foreach (
            var (tour, _) in _left.OrderBy(vehicle => _isSmall ? 0 : Remoteness(vehicle.Tour, vehicle.Anchor, site))
        )
        {
            if (_isSmall || size < StopsWanted)
            {
                tours.Add(tour);
                size += tour.IsEmpty ? StopsOfIdleVehicle : tour.Stops.Length;
            }
        }

        _left.RemoveAll(vehicle => tours.Contains(vehicle.Tour));
        var depots = tours.Select(tour => tour.Depot).Distinct();
        int[] candidates = [.. depots.SelectMany(_plan.FreeNodesOf).Distinct().Where(node => !_taken[node])];
        var room = _isSmall ? MostNodes : Math.Min(2 * size, MostNodes - size + IdleSize(tours));
        var free = Nearest(candidates, tours, Math.Max(LeastFree, room));
        foreach (var node in free)
        {
            _taken[node] = true;
        }

        return new Region(Territory, [.. tours], [.. free, .. Nearest(rivalNodes, tours, StopsWanted)]);
    }

    /// <summary>The site's own tour comes first, then other tours by the round trip to their anchors.</summary>
    private double Remoteness(Tour tour, int anchor, int site) =>
        tour.Stops.Contains(site) ? -1 : Territory.RoundTrip(site, anchor);

    private static int IdleSize(List<Tour> tours) => StopsOfIdleVehicle * tours.Count(tour => tour.IsEmpty);

    private int[] Nearest(int[] nodes, List<Tour> tours, int count)
    {
        if (nodes.Length <= count)
        {
            return nodes;
        }

        int[] anchors =
        [
            .. tours
                .SelectMany(tour => tour.Stops.Where((_, stop) => stop % 3 == 1).Append(tour.Depot.Site))
                .Distinct(),
        ];
        return [.. nodes.OrderBy(node => anchors.Min(anchor => Territory.Between(anchor, node).Minutes)).Take(count)];
    }
}
