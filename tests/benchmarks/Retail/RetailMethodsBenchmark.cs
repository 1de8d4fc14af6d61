using System.Diagnostics;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Retail;
using FreightMarket.TestSupport.Retail;

namespace FreightMarket.Benchmarks.Retail;

internal sealed class RetailMethodsBenchmark : Benchmark
{
    public override string Name => "retail-methods";

    public override string Description =>
        "The comparison of Polimeni and others: each method's mean gap to the best of all, and its time. --seeds N (5)";

    public override Task Run(Options options)
    {
        RetailMethod[] methods =
        [
            RetailMethod.Exact,
            RetailMethod.Search,
            RetailMethod.Ini,
            RetailMethod.Ga1,
            RetailMethod.Ga2,
            RetailMethod.GaIni,
        ];
        Header(["stops", .. methods.Select(method => Model.Json.Name(method))]);
        foreach (var stops in new[] { 3, 6, 10, 14, 20, 30 })
        {
            var generator = new RetailGenerator
            {
                Stops = stops,
                Retailers = 0,
                Carriers = 1,
                Windows = WindowRule.Soft,
            };
            var trials = Enumerable
                .Range(1, options.Whole("seeds", 5))
                .Select(seed => generator.Generate(seed))
                .Select(scenario =>
                    methods
                        .Where(method => method != RetailMethod.Exact || stops <= RetailSection.ExactStops)
                        .ToDictionary(method => method, method => Time(scenario, method))
                )
                .ToList();
            Row([stops, .. methods.Select(method => trials[0].ContainsKey(method) ? Describe(method) : null)]);

            string Describe(RetailMethod method)
            {
                var gap = trials.Average(trial => (trial[method].Cost / trial.Values.Min(other => other.Cost)) - 1);
                return $"{gap:0.00%} in {trials.Average(trial => trial[method].Milliseconds):0} ms";
            }
        }

        return Task.CompletedTask;
    }

    private static (double Cost, double Milliseconds) Time(Scenario scenario, RetailMethod method)
    {
        var clock = Stopwatch.StartNew();
        var result = RetailRuns.Plan(scenario, method);
        return (
            result.Unserved.Count == 0 ? result.TotalCost : double.PositiveInfinity,
            clock.Elapsed.TotalMilliseconds
        );
    }
}
