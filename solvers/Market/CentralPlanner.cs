using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market;

/// <summary>The stops of each company's tours.</summary>
internal sealed record CentralPlan(int[][][] Tours);

/// <summary>
/// One round of the planner that maximises total profit. Its searches are independent, so they may run side by side.
/// </summary>
internal sealed class CentralPlanner
{
    public const int Rounds = 12;

    private const int SmallMarket = 300;
    private const double IterationsPerNode = 500;
    private const double FirstHeat = 1.5;
    private const double LastHeat = 0.4;

    private readonly TourPlan _plan;
    private readonly int _round;
    private readonly long _seed;

    public CentralPlanner(Territory territory, CentralPlan? start, long seed, int round)
    {
        var routes = territory.Depots.SelectMany(depot =>
            (start?.Tours[depot.Index] ?? []).Select(stops => new Tour(territory, depot, stops))
        );
        _plan = new TourPlan(territory, new ResidualDemand(territory.Terms, 0), routes, []);
        _seed = seed;
        _round = round;
    }

    public CentralPlan Tours =>
        new([.. _plan.Territory.Depots.Select(depot => _plan.RoutesOf(depot).Select(route => route.Stops).ToArray())]);

    /// <summary>It sells as a monopolist would, and every company holds back the same share.</summary>
    public double[] Quantities =>
        [.. _plan.Territory.Depots.Select(depot => Share * _plan.RoutesOf(depot).Sum(route => route.Total.Supply))];

    public double[] Costs =>
        [.. _plan.Territory.Depots.Select(depot => _plan.RoutesOf(depot).Sum(route => route.Total.Cost))];

    private double Share => _plan.Quantity < _plan.Supply ? _plan.Quantity / _plan.Supply : 1;

    /// <summary>They are built one by one, as they are asked for.</summary>
    public IEnumerable<Region> Regions()
    {
        var rng = new Rng(_seed, "market/central", _round);
        var regions = new RegionCarver(_plan, rng).All(rng);

        // A small market is one region, so it is searched twice over instead.
        return _plan.Territory.NodeCount <= SmallMarket
            ? regions.SelectMany(region => new[] { region, region })
            : regions;
    }

    /// <summary>It changes nothing.</summary>
    public Tour[] Search(Region region, int index, CancellationToken cancellation)
    {
        var heat = FirstHeat * Math.Pow(LastHeat / FirstHeat, (_round - 1.0) / (Rounds - 1));
        var scale = Math.Clamp((double)SmallMarket / Math.Max(1, _plan.Territory.NodeCount), 0.4, 1);
        var iterations = IterationsPerNode * scale * _plan.Territory.Terms.Effort * region.Nodes.Length;
        return new TourAnnealer(region, _plan, new Rng(_seed, $"market/central/{index}", _round)).Run(
            iterations,
            heat,
            cancellation
        );
    }

    /// <summary>
    /// Takes each region's best search if it still gains, and in the last round makes every basic move that is left.
    /// </summary>
    public CentralPlan Adopt(IEnumerable<(Tour[] Before, Tour[] After)> searches, CancellationToken cancellation)
    {
        foreach (var region in searches.GroupBy(search => search.Before, search => search.After))
        {
            _ = region.Aggregate(region.Key, (current, found) => _plan.Improve(current, found) ? found : current);
        }

        if (_round == Rounds)
        {
            new Descent(_plan, Gains.Least(0, _plan.Demand.Benefit * _plan.Supply), cancellation).Run();
        }

        return Tours;
    }
}
