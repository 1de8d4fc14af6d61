using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// Ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe's string removals, with optional
/// stops and amounts. Tours may take too long on the way, at a <see cref="TimePrice"/>. Given a rival, it also buys and
/// sells nodes at that rival's prices, and looks for the best plan that trades.
/// </summary>
internal sealed partial class TourAnnealer
{
    private const double LastHeat = 0.05;

    private readonly Region _region;
    private readonly ResidualDemand _demand;
    private readonly TypicalStop _typical;
    private readonly TimePrice _time;
    private readonly Rng _rng;
    private readonly RivalEstimate? _rival;
    private readonly WorkingTour[] _vehicles;
    private readonly WorkingTour?[] _vehicleOf;
    private readonly SupplyCurve _supply;
    private readonly double[] _supplyElsewhere;
    private readonly List<int>[] _best;

    /// <summary>Prepares a search of a region, which must be part of the plan.</summary>
    public TourAnnealer(Region region, TourPlan plan, Rng rng, RivalEstimate? rival = null)
    {
        _region = region;
        _demand = plan.Demand;
        _rng = rng;
        _rival = rival;
        _vehicles = Array.ConvertAll(region.Tours, tour => new WorkingTour(region, tour));
        _best = Array.ConvertAll(_vehicles, _ => new List<int>());
        _supply = plan.Supply with { Supplies = [.. plan.Supply.Supplies] };
        _supplyElsewhere = [.. plan.Supply.Supplies];
        foreach (var vehicle in _vehicles)
        {
            _supplyElsewhere[vehicle.Depot.CostLevel] -= vehicle.Supply;
        }

        _typical = TypicalStop.Of(region, _demand.Less(_supply.UnitCosts[0]).Marginal(plan.Quantity / 2));
        var costPerMinute = region.Tours.Select(tour => tour.Depot.CostPerMinute).DefaultIfEmpty().Min();
        _time = new TimePrice(_typical.RevenuePerMinute, region.Territory.MostMinutes, costPerMinute);
        var count = region.Nodes.Length;
        _vehicleOf = new WorkingTour?[count];
        _pool = new int[count];
        _keys = new double[count];
        _isPooled = new bool[count];
        Array.ForEach(_vehicles, vehicle => Assign(vehicle.Stops, vehicle));
    }

    /// <summary>The nodes of the region at which half of the ruins start.</summary>
    public int[] Focus { get; init; } = [];

    /// <summary>Brings the supply curve up to date with the tours, and sells from it.</summary>
    private Sale Sell()
    {
        _supplyElsewhere.AsSpan().CopyTo(_supply.Supplies);
        foreach (var vehicle in _vehicles)
        {
            _supply.Supplies[vehicle.Depot.CostLevel] += vehicle.Supply;
        }

        return _demand.Sell(_supply);
    }

    /// <summary>
    /// Returns the best tours found for the region. The heat is the first temperature, in units of
    /// <see cref="TypicalStop.Stake"/>.
    /// </summary>
    public Tour[] Run(StopRule stop, double heat)
    {
        if (_region.IsEmpty || stop.Work < 1)
        {
            return _region.Tours;
        }

        var cooling = Math.Pow(Math.Min(1, LastHeat / heat), 1 / stop.Work);
        var current = Assess();
        var best = _rival is null ? current.Profit : double.NegativeInfinity;
        var found = false;
        for (var iteration = 0L; !stop.IsReached(iteration); iteration++, heat *= cooling)
        {
            Ruin();
            Recreate();
            var next = Assess();
            if (next is { Overtime: 0, MissingTours: 0 } && next.Profit > best + 1e-9 && _rival?.IsTrading != false)
            {
                best = next.Profit;
                found = true;
                RecordBest();
            }

            var gain = Priced(next) - Priced(current);
            var temperature = heat * _typical.Stake(_time.Scarcity);
            var accepted =
                next.MissingTours == current.MissingTours
                    ? gain >= 0 || gain >= temperature * Math.Log(1 - _rng.NextDouble())
                    : next.MissingTours < current.MissingTours && double.IsFinite(next.Profit);
            current = accepted ? next : current;
            KeepOrUndo(accepted);
            _time.Adjust(current.Overtime == 0);
        }

        return found ? BestTours() : _region.Tours;
    }

    private Tour[] BestTours() =>
        [.. _region.Tours.Zip(_best, (tour, stops) => tour.Visiting([.. stops.Select(node => _region.Nodes[node])]))];

    /// <summary>Assesses the current plan. Its profit includes the rival's estimated gain.</summary>
    private Assessment Assess()
    {
        var profit = _rival is { IsOverloaded: true } ? double.NegativeInfinity : Sell().Margin + (_rival?.Gain ?? 0);
        var spare = 0.0;
        var overtime = 0.0;
        foreach (var vehicle in _vehicles)
        {
            profit -= vehicle.Cost;
            spare += vehicle.SpareMinutes;
            overtime += double.MaxNative(0, -vehicle.SpareMinutes);
        }

        return new Assessment(profit, spare, overtime, Math.Max(0, _leastTours - ToursInUse));
    }

    private double Priced(Assessment plan) =>
        plan.Profit + (_time.Minute * plan.SpareMinutes) - (_time.Overtime * plan.Overtime);

    private void RecordBest()
    {
        for (var vehicle = 0; vehicle < _vehicles.Length; vehicle++)
        {
            _best[vehicle].Clear();
            _best[vehicle].AddRange(_vehicles[vehicle].Stops);
        }
    }

    private void KeepOrUndo(bool accepted)
    {
        if (accepted)
        {
            _rival?.Keep();
            Array.ForEach(_vehicles, vehicle => vehicle.Keep());
            return;
        }

        _rival?.Restore();
        foreach (var vehicle in _vehicles)
        {
            Assign(vehicle.IsChanged ? vehicle.Stops : [], null);
        }

        foreach (var vehicle in _vehicles)
        {
            if (vehicle.IsChanged)
            {
                vehicle.Restore();
                Assign(vehicle.Stops, vehicle);
            }
        }
    }

    private void Assign(ReadOnlySpan<int> nodes, WorkingTour? vehicle)
    {
        foreach (var node in nodes)
        {
            _vehicleOf[node] = vehicle;
        }
    }

    /// <summary>A plan's profit, the minutes that its tours leave unused, and their minutes over the limit.</summary>
    private readonly record struct Assessment(double Profit, double SpareMinutes, double Overtime, int MissingTours);
}
