namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// The paper's loop: ants build plans, local search improves the best of them, and the best plan so far lays the
/// trails.
/// </summary>
internal static class AntColony
{
    private const int Ants = 6;
    private const int Iterations = 8;

    /// <summary>The temperature at which local search starts, as a share of a typical haul's cost.</summary>
    private const double Hot = 0.015;

    // Pricing, and then the ants, end when these shares of the stop rule are spent. The rest goes to one long search
    // from the best plan.
    private const double PricingShare = 0.1;
    private const double AntsShare = 0.4;

    /// <summary>
    /// The plan is never worse than the one that it starts from. The bound holds for every plan of the problem.
    /// </summary>
    public static (HaulPlan Plan, double Bound) Solve(
        IntermodalProblem problem,
        HaulPlan start,
        Rng rng,
        WorkCounter work
    )
    {
        var prices = new LagrangianPrices(problem);
        var dispatcher = new Dispatcher(problem, prices, rng, work);
        var search = new EjectionSearch(problem, dispatcher, rng, work);
        var best = search.Improve(start, EjectionSearch.Cold, until: 0.01, goodEnough: 0);
        prices.Settle(best.Cost, work, PricingShare);

        var trails = new PheromoneTrails();
        var proven = prices.Bound * (1 + 1e-9);
        var begun = work.Spent;
        var ant = new Ant(problem, dispatcher, trails, rng, work);
        for (var iteration = 1; iteration <= Iterations && best.Cost > proven && work.Spent < AntsShare; iteration++)
        {
            var until = begun + ((AntsShare - begun) * iteration / Iterations);
            var leader = Walk();
            for (var count = 1; count < Ants && work.Spent < until; count++)
            {
                leader = Better(leader, Walk());
            }

            leader = search.Improve(leader, Hot, until, proven);
            best = Better(best, leader);
            trails.Reward(ant.PathOf(best));
        }

        return (search.Improve(best, Hot, until: 1, proven), prices.Bound);

        HaulPlan Walk()
        {
            var plan = ant.Build();
            trails.Walk(ant.PathOf(plan));
            return plan;
        }
    }

    private static HaulPlan Better(HaulPlan one, HaulPlan other) => other.Cost < one.Cost * (1 - 1e-12) ? other : one;
}
