using System.Diagnostics;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Routing;
using FreightMarket.TestSupport.Routing;

namespace FreightMarket.Benchmarks.Retail;

internal sealed class SmallFleetsBenchmark : Benchmark
{
    private const int WorstShown = 10;
    private const double Rounding = 1e-7;

    public override string Name => "small-fleets";

    public override string Description =>
        "The routing search beside an exact answer, on 6 to 12 stops with mixed fleets. "
        + "--first-seed 1 --count 300 --jobs N";

    public override async Task Run(Options options)
    {
        var seeds = Enumerable.Range(options.Whole("first-seed", 1), options.Whole("count", 300));
        var scores = await Each(seeds, options, seed => Task.FromResult(Measure(seed)));
        Header("problems", "optimal", "within 1%", "within 5%", "seconds each: search", "exact answer");
        Row(
            scores.Length,
            Within(Rounding),
            Within(0.01),
            Within(0.05),
            scores.Average(score => score.SearchSeconds),
            scores.Average(score => score.ExactSeconds)
        );

        var beaten = Array.FindAll(scores, score => score.Gap < -Rounding);
        var worst = scores.Where(score => score.Gap > Rounding).OrderByDescending(score => score.Gap).Take(WorstShown);
        Header("seed", "stops", "unserved", "least unserved", "cost", "least cost", "gap");
        foreach (var (seed, stops, found, best, gap, _, _) in beaten.Concat(worst))
        {
            var shown = double.IsFinite(gap) ? Percent(gap) : null;
            Row(seed, stops, found.Unserved, best.Unserved, found.Cost, best.Cost, shown);
        }

        if (beaten.Length > 0)
        {
            Console.Error.WriteLine(
                $"The search beat the optimum on {beaten.Length} problems, so one of them is wrong."
            );
            Environment.ExitCode = 1;
        }

        string Within(double gap) => $"{100.0 * scores.Count(score => score.Gap <= gap) / scores.Length:0.0}%";
    }

    private static Score Measure(int seed)
    {
        var problem = SmallShipments.Problem(seed);
        var clock = Stopwatch.StartNew();
        var best = ExactShipments.Optimum(problem);
        var exactSeconds = clock.Elapsed.TotalSeconds;
        var stopRule = RoutingSolver.UsualStopRule(problem.Stops.Length, effort: 1, CancellationToken.None);
        var plan = RoutingSolver.Solve(problem, RetailMethod.Search, stopRule, new Rng(seed), threads: 1);
        var gap =
            plan.Unserved.Length != best.Unserved ? (plan.Unserved.Length - best.Unserved) * double.PositiveInfinity
            : best.Cost > 0 ? (plan.Cost / best.Cost) - 1
            : 0;
        var searchSeconds = clock.Elapsed.TotalSeconds - exactSeconds;
        return new(
            seed,
            problem.Stops.Length,
            (plan.Unserved.Length, plan.Cost),
            best,
            gap,
            searchSeconds,
            exactSeconds
        );
    }

    /// <param name="Gap">It is infinite if the two answers serve different numbers of stops.</param>
    private sealed record Score(
        int Seed,
        int Stops,
        (int Unserved, double Cost) Found,
        (int Unserved, double Cost) Best,
        double Gap,
        double SearchSeconds,
        double ExactSeconds
    );
}
