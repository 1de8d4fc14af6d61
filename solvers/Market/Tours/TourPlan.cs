using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>A planner's tours, and the nodes that it may still add to them.</summary>
internal sealed class TourPlan
{
    private readonly List<Tour>[] _tours;
    private readonly bool[] _closed;
    private readonly bool[] _served;

    /// <summary>Makes a plan of these tours. The closed nodes are the nodes that rivals hold.</summary>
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

        Supply = new SupplyCurve(territory.UnitCosts, new double[territory.UnitCosts.Length]);
        Replace([], [.. tours]);
    }

    public Territory Territory { get; }

    public ResidualDemand Demand { get; }

    /// <summary>What the plan's tours can carry. The curve changes in place with the plan.</summary>
    public SupplyCurve Supply { get; }

    /// <summary>The most profitable sale from the plan's supply.</summary>
    public Sale Sale { get; private set; }

    /// <summary>The travel costs and charges of the plan's tours.</summary>
    public double Cost { get; private set; }

    public double Quantity => Sale.Quantity;

    public double Profit => Sale.Margin - Cost;

    /// <summary>The size of the sums in the plan's profit, which says how large their rounding errors are.</summary>
    public double Turnover => Demand.Benefit * Supply.Supplies.Sum();

    /// <summary>The tours of all depots. None is empty.</summary>
    public IEnumerable<Tour> Tours => _tours.SelectMany(tours => tours);

    public IEnumerable<int> Served => Tours.SelectMany(tour => tour.Stops);

    public StoredTour[] Stored() => [.. Tours.Select(tour => new StoredTour(tour.Depot.Index, tour.Stops))];

    public IReadOnlyList<Tour> ToursOf(Depot depot) => _tours[depot.Index];

    /// <summary>Returns the depot's tours, and an empty tour if the depot has an idle vehicle.</summary>
    public Tour[] ChoicesOf(Depot depot) =>
        _tours[depot.Index].Count < depot.Vehicles
            ? [.. _tours[depot.Index], new Tour(Territory, depot, [])]
            : [.. _tours[depot.Index]];

    /// <summary>Returns the <see cref="ChoicesOf"/> every depot.</summary>
    public Tour[] Choices() => [.. Territory.Depots.SelectMany(ChoicesOf)];

    public bool Serves(int node) => _served[node];

    public bool IsFree(int node) => !_closed[node] && !_served[node];

    public int[] FreeNodesOf(Depot depot) => Array.FindAll(depot.Known, IsFree);

    /// <summary>What a change to one of the depot's tours would gain.</summary>
    public double Gain(Depot depot, TourChange change) => Gain(depot, change, depot, default);

    /// <summary>What changes to two tours would gain together.</summary>
    public double Gain(Depot depot, TourChange change, Depot otherDepot, TourChange otherChange)
    {
        var sale = Demand.Sell(Supply, depot.Adding(change.Supply), otherDepot.Adding(otherChange.Supply));
        return sale.Margin - Sale.Margin - change.Cost - otherChange.Cost;
    }

    /// <summary>What one more unit of the depot's supply would earn; no later unit earns more.</summary>
    public double UnitValue(Depot depot) => Demand.Less(depot.CostPerUnit).Marginal(Quantity);

    /// <summary>A depot's part of the plan, with its nodes in the territory's numbers.</summary>
    public CompanyStatement StatementOf(Depot depot)
    {
        var tours = ToursOf(depot);
        return new CompanyStatement(
            [.. tours.SelectMany(tour => tour.Stops)],
            tours.Sum(tour => tour.Total.Supply),
            depot.CostPerUnit,
            tours.Sum(tour => tour.Total.Cost)
        );
    }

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
        double[] supplies = [.. Supply.Supplies];
        var addedCost = AddUp(after, supplies, sign: 1) + AddUp(before, supplies, sign: -1);
        var gains = Demand.Sell(Supply with { Supplies = supplies }).Margin - Sale.Margin - addedCost > leastGain;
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

        Array.Clear(Supply.Supplies);
        Cost = AddUp(Tours, Supply.Supplies, sign: 1);
        Sale = Demand.Sell(Supply);
    }

    /// <summary>
    /// Adds or subtracts the tours' supplies at their levels, and returns their cost with the same sign.
    /// </summary>
    private static double AddUp(IEnumerable<Tour> tours, double[] supplies, int sign)
    {
        var cost = 0.0;
        foreach (var tour in tours)
        {
            supplies[tour.Depot.CostLevel] += sign * tour.Total.Supply;
            cost += tour.Total.Cost;
        }

        return sign * cost;
    }
}

/// <summary>A tour as it is stored between turns: the position of its depot, and its stops.</summary>
internal sealed record StoredTour(int Depot, int[] Stops)
{
    public Tour In(Territory territory) => new(territory, territory.Depots[Depot], Stops);
}
