namespace FreightMarket.Solvers.Market.Tours;

/// <summary>A planner's tours, and the nodes that it may still add to them.</summary>
internal sealed class TourPlan
{
    private readonly List<Tour>[] _routes;
    private readonly bool[] _closed;
    private readonly bool[] _served;

    /// <summary>A closed node is another planner's.</summary>
    public TourPlan(Territory territory, ResidualDemand demand, IEnumerable<Tour> routes, IEnumerable<int> closed)
    {
        Territory = territory;
        Demand = demand;
        _closed = new bool[territory.NodeCount];
        _served = new bool[territory.NodeCount];
        _routes = [.. territory.Depots.Select(_ => new List<Tour>())];
        foreach (var node in closed)
        {
            _closed[node] = true;
        }

        Replace([], [.. routes]);
    }

    public Territory Territory { get; }

    public ResidualDemand Demand { get; }

    public double Supply { get; private set; }

    public double Cost { get; private set; }

    public double Quantity => Demand.Quantity(Supply);

    public double Profit => Demand.Revenue(Supply) - Cost;

    /// <summary>None is empty.</summary>
    public IEnumerable<Tour> Routes => _routes.SelectMany(routes => routes);

    public IEnumerable<int> Served => Routes.SelectMany(route => route.Stops);

    public IReadOnlyList<Tour> RoutesOf(Depot depot) => _routes[depot.Index];

    /// <summary>The depot's tours, and an empty one if it has an idle vehicle.</summary>
    public Tour[] ChoicesOf(Depot depot) =>
        _routes[depot.Index].Count < depot.Vehicles
            ? [.. _routes[depot.Index], new Tour(Territory, depot, [])]
            : [.. _routes[depot.Index]];

    public bool Serves(int node) => _served[node];

    public bool IsFree(int node) => !_closed[node] && !_served[node];

    public int[] FreeNodesOf(Depot depot) => Array.FindAll(depot.Known, IsFree);

    public double Gain(TourChange change) =>
        Demand.Revenue(Supply + change.Supply) - Demand.Revenue(Supply) - change.Cost;

    public TourPlan Copy() =>
        new(Territory, Demand, Routes, Enumerable.Range(0, _closed.Length).Where(node => _closed[node]));

    /// <summary>Gives the nodes up to another planner.</summary>
    public void Close(IEnumerable<int> nodes)
    {
        foreach (var node in nodes)
        {
            _closed[node] = true;
        }

        Tour[] before = [.. Routes];
        Replace(before, Array.ConvertAll(before, route => route.Dropping(node => _closed[node])));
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
        foreach (var route in before)
        {
            _routes[route.Depot.Index].Remove(route);
            Array.ForEach(route.Stops, node => _served[node] = false);
        }

        foreach (var route in after.Where(route => !route.IsEmpty))
        {
            _routes[route.Depot.Index].Add(route);
            Array.ForEach(route.Stops, node => _served[node] = true);
        }

        (_, Cost, Supply) = Sum(Routes);
    }

    private static TourChange Sum(IEnumerable<Tour> routes) =>
        routes.Aggregate(default(TourChange), (sum, route) => sum + route.Total);
}
