namespace FreightMarket.Solvers.Market;

/// <summary>Improves all of a plan's tours together, region by region.</summary>
internal static class Improvement
{
    public static void Run(Plan plan, double iterationsPerNode, double heat, Rng rng, CancellationToken cancellation)
    {
        foreach (var region in new RegionCarver(plan, rng).All(rng))
        {
            plan.Improve(region.Routes, new Annealer(region, plan, rng).Run(iterationsPerNode * region.Nodes.Length, heat, cancellation));
        }
    }
}
