using FreightMarket.Input.Intermodal;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Benchmarks.Intermodal;

/// <summary>
/// The table in Anghinolfi and others of best, mean and spread, with the colony's parts switched on and off.
/// </summary>
internal sealed class ColonyBenchmark : Benchmark
{
    private static readonly ColonySettings Paper = new() { Prices = false, Annealing = false };

    private static readonly (string Name, ColonySettings Colony)[] Variants =
    [
        ("Anghinolfi and others, without pheromone", Paper with { PheromoneWeight = 0 }),
        ("Anghinolfi and others", Paper),
        ("default, without pheromone", new ColonySettings { PheromoneWeight = 0 }),
        ("default", new ColonySettings()),
    ];

    public override string Name => "colony";

    public override string Description => "What each part of the ant colony adds. --instances N (2) --runs N (3)";

    public override Task Run(Options options)
    {
        Header("orders", "colony", "best", "mean", "spread");
        foreach (var orders in new[] { 10, 20, 40 })
        {
            var generator = new IntermodalGenerator { Orders = orders };
            var instances = Enumerable
                .Range(201, options.Whole("instances", 2))
                .Select(seed => generator.Generate(seed));
            var gaps = instances.Select(scenario => Gaps(scenario, options.Whole("runs", 3))).ToList();
            foreach (var (index, variant) in Variants.Index())
            {
                Row(
                    orders,
                    variant.Name,
                    Percent(gaps.Average(instance => instance[index].Min())),
                    Percent(gaps.Average(instance => instance[index].Average())),
                    Percent(gaps.Average(instance => StandardDeviation(instance[index])))
                );
            }
        }

        return Task.CompletedTask;
    }

    /// <summary>For each variant and run, how far its cost lies above the bound of the exact model.</summary>
    private static double[][] Gaps(Scenario scenario, int runs)
    {
        var bound = Solve(scenario, scenario.Intermodal! with { Method = IntermodalMethod.Mip }, 0).Bound;
        double[] Of(ColonySettings colony) =>
            [
                .. Enumerable
                    .Range(0, runs)
                    .Select(run =>
                        (Solve(scenario, scenario.Intermodal with { Colony = colony }, run).Plan.Cost / bound) - 1
                    ),
            ];
        return [.. Variants.Select(variant => Of(variant.Colony))];
    }

    private static IntermodalSolution Solve(Scenario scenario, IntermodalSection section, int run)
    {
        var slice = ForwarderSlice.Of(scenario with { Intermodal = section }, Geography.Of(scenario), section.Orders);
        return IntermodalSolver.Solve(IntermodalProblem.Of(slice, []), 1, new Rng(run), CancellationToken.None);
    }

    private static double StandardDeviation(double[] values) =>
        Math.Sqrt(values.Sum(value => Math.Pow(value - values.Average(), 2)) / Math.Max(1, values.Length - 1));
}
