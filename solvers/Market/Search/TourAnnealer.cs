using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// Ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe's string removals, with optional
/// stops and amounts. With a counterpart, it also buys and sells nodes at that rival's prices, and looks for the best
/// plan that trades.
/// </summary>
internal sealed partial class TourAnnealer
{
    private const double LastHeat = 0.05;

    private readonly Region _region;
    private readonly ResidualDemand _demand;
    private readonly Rng _rng;
    private readonly RivalEstimate? _rival;
    private readonly WorkingTour[] _trucks;
    private readonly WorkingTour?[] _truckOf;
    private readonly double _supplyElsewhere;
    private readonly List<int>[] _best;

    /// <summary>The region is part of the plan.</summary>
    public TourAnnealer(Region region, TourPlan plan, Rng rng, RivalEstimate? rival = null)
    {
        _region = region;
        _demand = plan.Demand;
        _rng = rng;
        _rival = rival;
        _trucks = Array.ConvertAll(region.Routes, route => new WorkingTour(region, route));
        _best = Array.ConvertAll(_trucks, _ => new List<int>());
        _supplyElsewhere = plan.Supply - _trucks.Sum(truck => truck.Supply);
        var count = region.Nodes.Length;
        _truckOf = new WorkingTour?[count];
        _pool = new int[count];
        _keys = new double[count];
        _isPooled = new bool[count];
        Array.ForEach(_trucks, truck => Assign(truck.Stops, truck));
    }

    /// <summary>Half of the ruins start at one of these nodes of the region.</summary>
    public int[] Focus { get; init; } = [];

    private double Supply
    {
        get
        {
            var supply = _supplyElsewhere;
            foreach (var truck in _trucks)
            {
                supply += truck.Supply;
            }

            return supply;
        }
    }

    /// <summary>
    /// The best tours found in place of the region's. The heat is the first temperature, in units of
    /// <see cref="Region.Stake"/>.
    /// </summary>
    public Tour[] Run(double iterations, double heat, CancellationToken cancellation)
    {
        if (_region.Nodes.Length == 0 || _trucks.Length == 0 || iterations < 1)
        {
            return _region.Routes;
        }

        var temperature = heat * _region.Stake(_demand.Marginal(Supply / 2));
        var cooling = Math.Pow(Math.Min(1, LastHeat / heat), 1 / iterations);
        var current = Value();
        var best = _rival is null ? current : double.NegativeInfinity;
        var found = false;
        for (var iteration = 0L; iteration < iterations; iteration++, temperature *= cooling)
        {
            cancellation.ThrowIfCancellationRequested();
            Ruin();
            Recreate();
            var value = Value();
            if (value > best + 1e-9 && _rival?.IsTrading != false)
            {
                best = value;
                found = true;
                Record();
            }

            var accepted = value >= current || value >= current + (temperature * Math.Log(1 - _rng.NextDouble()));
            current = accepted ? value : current;
            End(accepted);
        }

        return found
            ?
            [
                .. _region.Routes.Zip(_best, (route, stops) =>
                    route.Visiting([.. stops.Select(node => _region.Nodes[node])])
                ),
            ]
            : _region.Routes;
    }

    private double Value()
    {
        var value = _rival is { IsOverloaded: true }
            ? double.NegativeInfinity
            : _demand.Revenue(Supply) + (_rival?.Gain ?? 0);
        foreach (var truck in _trucks)
        {
            value -= truck.IsChanged && truck.SpareMinutes < 0 ? double.PositiveInfinity : truck.Cost;
        }

        return value;
    }

    private void Record()
    {
        for (var truck = 0; truck < _trucks.Length; truck++)
        {
            _best[truck].Clear();
            _best[truck].AddRange(_trucks[truck].Stops);
        }
    }

    private void End(bool accepted)
    {
        if (accepted)
        {
            _rival?.Keep();
            Array.ForEach(_trucks, truck => truck.Keep());
            return;
        }

        _rival?.Restore();
        foreach (var truck in _trucks)
        {
            Assign(truck.IsChanged ? truck.Stops : [], null);
        }

        foreach (var truck in _trucks)
        {
            if (truck.IsChanged)
            {
                truck.Restore();
                Assign(truck.Stops, truck);
            }
        }
    }

    private void Assign(ReadOnlySpan<int> nodes, WorkingTour? truck)
    {
        foreach (var node in nodes)
        {
            _truckOf[node] = truck;
        }
    }
}
