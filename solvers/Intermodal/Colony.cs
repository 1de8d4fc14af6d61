namespace FreightMarket.Solvers.Intermodal;

/// <summary>The paper's loop: ants build plans, local search improves the best of them, and the best plan so far lays the trails.</summary>
internal static class Colony
{
    private const int Ants = 6;
    private const double PricingShare = 0.1;

    /// <summary>The plan is never worse than the one that it starts from. The bound holds for every plan of the problem.</summary>
    public static (Plan Plan, double Bound) Solve(Problem problem, Plan start, Rng rng, Budget budget)
    {
        var prices = new Prices(problem);
        var dispatcher = new Dispatcher(problem, prices, rng, budget);
        var search = new LocalSearch(problem, dispatcher, rng, budget);
        var best = search.Improve(start, Tune.Cold, until: 0.01, goodEnough: 0);
        prices.Settle(best.Cost, budget, PricingShare);
        if (Tune.Get("V", 0) > 0) Console.WriteLine($"start {best.Cost:0} bound {prices.Bound:0.0} spent {budget.Spent:0.000}");

        var (trails, proven, begun) = (new Trails(), prices.Bound * (1 + 1e-9), budget.Spent);
        var ant = new Ant(problem, dispatcher, trails, rng, budget);
        for (var iteration = 1; iteration <= Tune.Iter && best.Cost > proven && budget.Spent < Tune.Ants; iteration++)
        {
            var until = begun + ((Tune.Ants - begun) * iteration / Tune.Iter);
            var leader = Walk();
            for (var count = 1; count < Ants && budget.Spent < until; count++)
            {
                leader = Better(leader, Walk());
            }

            var c0 = leader.Cost; var s0 = budget.Spent;
            leader = search.Improve(leader, Tune.Hot, until, proven);
            if (Tune.Get("V", 0) > 0) Console.WriteLine($"ant {c0:0} at {s0:0.000} -> {leader.Cost:0}");
            best = Better(best, leader);
            trails.Reward(ant.PathOf(best));
        }

        return (search.Improve(best, Tune.Hot, until: 1, proven), prices.Bound);

        Plan Walk()
        {
            var plan = ant.Build();
            trails.Walk(ant.PathOf(plan));
            return plan;
        }
    }

    private static Plan Better(Plan one, Plan other) => other.Cost < one.Cost * (1 - 1e-12) ? other : one;
}
