using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>Improves all of a plan's tours together, region by region.</summary>
internal static class TourSearch
{
    public static void Run(
        TourPlan plan,
        double iterationsPerNode,
        double heat,
        Rng rng,
        CancellationToken cancellation
    )
    {
        foreach (var region in new RegionCarver(plan, rng).All(rng))
        {
            plan.Improve(
                region.Routes,
                new TourAnnealer(region, plan, rng).Run(iterationsPerNode * region.Nodes.Length, heat, cancellation)
            );
        }
    }
}
