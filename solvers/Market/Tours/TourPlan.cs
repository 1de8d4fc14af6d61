namespace FreightMarket.Solvers.Market.Tours;

/// <summary>A planner's tours, and the nodes that it may still add to them.</summary>
internal sealed class TourPlan
{
    private readonly List<Tour>[] _tours;
    private readonly bool[] _closed;
    private readonly bool[] _served;

    /// <summary>The closed nodes are those that rivals hold.</summary>
    public TourPlan(Territory territory, ResidualDemand demand, IEnumerable<Tour> tours, IEnumerable<int> closed)
    {
        Territory = territory;
        Demand = demand;
        _closed = new bool[territory.NodeCount];
        _served = new bool[territory.NodeCount];
        _tours = [.. territory.Depots.Select(_ => new List<Tour>())];
        foreach (var node in closed)
        {
            _closed[node] = true;
        }

        Replace([], [.. tours]);
    }

    public Territory Territory { get; }

    public ResidualDemand Demand { get; }

    public double Supply { get; private set; }

    public double Cost { get; private set; }

    public double Quantity => Demand.Quantity(Supply);

    public double Profit => Demand.Revenue(Supply) - Cost;

    /// <summary>The tours of all depots. None is empty.</summary>
    public IEnumerable<Tour> Tours => _tours.SelectMany(tours => tours);

    public IEnumerable<int> Served => Tours.SelectMany(tour => tour.Stops);

    /// <summary>The stops of each tour, which is all that is stored of a plan.</summary>
    public int[][] Stops() => [.. Tours.Select(tour => tour.Stops)];

    public IReadOnlyList<Tour> ToursOf(Depot depot) => _tours[depot.Index];

    /// <summary>The depot's tours, and an empty one if it has an idle vehicle.</summary>
    public Tour[] ChoicesOf(Depot depot) =>
        _tours[depot.Index].Count < depot.Vehicles
            ? [.. _tours[depot.Index], new Tour(Territory, depot, [])]
            : [.. _tours[depot.Index]];

    public bool Serves(int node) => _served[node];

    public bool IsFree(int node) => !_closed[node] && !_served[node];

    public int[] FreeNodesOf(Depot depot) => Array.FindAll(depot.Known, IsFree);

    public double Gain(TourChange change) =>
        Demand.Revenue(Supply + change.Supply) - Demand.Revenue(Supply) - change.Cost;

    public TourPlan Copy() =>
        new(Territory, Demand, Tours, Enumerable.Range(0, _closed.Length).Where(node => _closed[node]));

    /// <summary>Gives the nodes up to another planner.</summary>
    public void Close(IEnumerable<int> nodes)
    {
        foreach (var node in nodes)
        {
            _closed[node] = true;
        }

        Tour[] before = [.. Tours];
        Replace(before, Array.ConvertAll(before, tour => tour.Dropping(node => _closed[node])));
    }

    public void Open(IEnumerable<int> nodes)
    {
        foreach (var node in nodes)
        {
            _closed[node] = false;
        }
    }

    /// <summary>Replaces the tours if that gains more than <paramref name="leastGain"/>.</summary>
    public bool Improve(Tour[] before, Tour[] after, double leastGain = 0)
    {
        var gains = Gain(Sum(after) - Sum(before)) > leastGain;
        if (gains)
        {
            Replace(before, after);
        }

        return gains;
    }

    public void Replace(Tour[] before, Tour[] after)
    {
        foreach (var tour in before)
        {
            _tours[tour.Depot.Index].Remove(tour);
            Array.ForEach(tour.Stops, node => _served[node] = false);
        }

        foreach (var tour in after.Where(tour => !tour.IsEmpty))
        {
            _tours[tour.Depot.Index].Add(tour);
            Array.ForEach(tour.Stops, node => _served[node] = true);
        }

        var total = Sum(Tours);
        Cost = total.Cost;
        Supply = total.Supply;
    }

    private static TourChange Sum(IEnumerable<Tour> tours) =>
        tours.Aggregate(default(TourChange), (sum, tour) => sum + tour.Total);
}
