using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>The entry to the market's tour search: improves all of a plan's tours, region by region.</summary>
internal static class TourSearch
{
    /// <param name="perNode">The iterations allowed for each node of a region.</param>
    /// <param name="heat">The first temperature; see <see cref="TourAnnealer.Run"/>.</param>
    public static void Improve(TourPlan plan, StopRule perNode, double heat, Rng rng)
    {
        foreach (var region in new RegionCarver(plan, rng).All(rng))
        {
            var stop = StopRule.AfterWork(perNode.Work * region.Nodes.Length, perNode.Cancellation);
            plan.Improve(region.Tours, new TourAnnealer(region, plan, rng).Run(stop, heat));
        }
    }
}
