using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>
/// One round of the planner that maximises total profit. It cuts the plan into regions, searches each, and adopts what
/// gains. The searches are independent, so they may run side by side.
/// </summary>
internal sealed class CentralPlanner(Territory territory, CentralPlan start, long seed, int round)
{
    public const int Rounds = 12;

    private const int SmallMarket = 300;
    private const double IterationsPerNode = 500;
    private const double FirstHeat = 1.5;
    private const double LastHeat = 0.4;

    private readonly TourPlan _plan = start.ToTourPlan(territory);

    /// <summary>Lists the regions to search. Each region is built only when it is asked for.</summary>
    public IEnumerable<Region> Regions()
    {
        var rng = new Rng(seed, "market/central", round);
        var regions = new RegionCarver(_plan, rng).All(rng);

        // A small market has only one region, so that region is searched twice.
        return territory.NodeCount <= SmallMarket ? regions.SelectMany(region => new[] { region, region }) : regions;
    }

    /// <summary>The best tours found for a region. The plan is left as it is.</summary>
    public Tour[] Search(Region region, int index, CancellationToken cancellation)
    {
        var heat = FirstHeat * Math.Pow(LastHeat / FirstHeat, (round - 1.0) / (Rounds - 1));
        var scale = Math.Clamp((double)SmallMarket / Math.Max(1, territory.NodeCount), 0.4, 1);
        var iterations = IterationsPerNode * scale * territory.Terms.Effort * region.Nodes.Length;
        var annealer = new TourAnnealer(region, _plan, new Rng(seed, $"market/central/{index}", round));
        return annealer.Run(StopRule.AfterWork(iterations, cancellation), heat);
    }

    /// <summary>
    /// Takes each region's best search if it still gains, and in the last round makes every basic move that is left.
    /// </summary>
    public CentralPlan Adopt(IEnumerable<(Tour[] Before, Tour[] After)> searches, CancellationToken cancellation)
    {
        foreach (var region in searches.GroupBy(search => search.Before, search => search.After))
        {
            var current = region.Key;
            foreach (var found in region)
            {
                if (_plan.Improve(current, found))
                {
                    current = found;
                }
            }
        }

        if (round == Rounds)
        {
            new Descent(_plan, Gains.Least(0, _plan.Turnover), cancellation).Run();
        }

        return CentralPlan.Of(_plan);
    }
}
