using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>The entry to the market's tour search: improves all of a plan's tours, region by region.</summary>
internal static class TourSearch
{
    private const int SmallRegion = 50;

    /// <summary>Anneals from the tours as they are.</summary>
    /// <param name="perNode">The iterations allowed for each node of a region.</param>
    /// <param name="heat">The first temperature; see <see cref="TourAnnealer.Run"/>.</param>
    public static void Improve(TourPlan plan, double perNode, double heat, Rng rng, CancellationToken cancellation)
    {
        foreach (var region in new RegionCarver(plan, rng).All(rng))
        {
            var annealer = new TourAnnealer(region, plan, rng);
            plan.Improve(
                region.Tours,
                annealer.Run(StopRule.AfterWork(perNode * region.Nodes.Length, cancellation), heat)
            );
        }
    }

    /// <summary>
    /// Anneals as <see cref="Improve"/> does, but each region starts with a large change, such as giving up a tour. See
    /// <see cref="TourAnnealer.Kick"/>.
    /// </summary>
    public static void Explore(TourPlan plan, double perNode, double heat, Rng rng, CancellationToken cancellation)
    {
        foreach (var region in new RegionCarver(plan, rng).All(rng))
        {
            var annealer = new TourAnnealer(region, plan, rng);
            annealer.Kick();

            // A small region is cheap to search, so it gets a larger region's work and its best plan is seldom missed.
            var nodes = region.Nodes.Length;
            var size = Math.Max(nodes, Math.Min(SmallRegion, nodes * nodes / 8.0));
            plan.Improve(region.Tours, annealer.Run(StopRule.AfterWork(perNode * size, cancellation), heat));
        }
    }
}
