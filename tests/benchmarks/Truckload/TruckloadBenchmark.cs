using FreightMarket.Input.Truckload;

namespace FreightMarket.Benchmarks.Truckload;

internal sealed class TruckloadBenchmark : Benchmark
{
    public override string Name => "truckload";

    public override string Description =>
        "The four methods on the six sizes of Lohatepanont and Adulyasak, and on truckload-4320. "
        + "--only sizes,largest --full-up-to LANES (540) --seed N (1)";

    public override async Task Run(Options options)
    {
        Header("lanes", "method", "cost", "proven gap", "empty km", "columns", "seconds", "MB");
        if (options.Includes("sizes"))
        {
            await PaperSizes(options);
        }

        if (options.Includes("largest"))
        {
            await Largest();
        }
    }

    private static async Task PaperSizes(Options options)
    {
        foreach (var (lanes, _, _) in TruckloadGenerator.PaperSizes)
        {
            var scenario = new TruckloadGenerator { Lanes = lanes }.Generate(options.Whole("seed", 1));
            string[] methods =
                lanes <= options.Whole("full-up-to", 540)
                    ? ["columns", "full", "greedy", "single"]
                    : ["columns", "greedy", "single"];
            foreach (var method in methods)
            {
                await Show($"{lanes}", method, () => CommandRun.Of(scenario, $"truckload.method={method}"));
            }
        }
    }

    private static async Task Largest()
    {
        foreach (var method in new[] { "columns", "greedy" })
        {
            await Show("truckload-4320", method, () =>
                CommandRun.OfShared("truckload-4320", $"truckload.method={method}")
            );
        }
    }

    private static async Task Show(string size, string method, Func<Task<CommandRun>> measure)
    {
        try
        {
            var (outcome, result) = await measure();
            var plan = result.Truckload!;
            Row(
                size,
                method,
                $"{plan.TotalCost:0}",
                Percent(plan.Gap),
                $"{plan.EmptyKm:0}",
                plan.Columns,
                $"{outcome.Seconds:0.0}",
                $"{outcome.PeakMegabytes:0}"
            );
        }
        catch (InvalidOperationException refused) when (refused.Message.Contains("too many to list"))
        {
            Row(size, method, "refused", null, null, null, null, null);
        }
    }
}
