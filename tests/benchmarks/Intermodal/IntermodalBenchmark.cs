using FreightMarket.Input.Intermodal;

namespace FreightMarket.Benchmarks.Intermodal;

internal sealed class IntermodalBenchmark : Benchmark
{
    private const string Mip = "intermodal.method=mip";

    public override string Name => "intermodal";

    public override string Description =>
        "The ants beside the exact model. --only groups,files --seeds N (3) --mip-seconds S (20) --jobs N";

    public override async Task Run(Options options)
    {
        if (options.Includes("groups"))
        {
            await Groups(options);
        }

        if (options.Includes("files"))
        {
            await Files();
        }
    }

    private static async Task Groups(Options options)
    {
        Header(
            "orders",
            "instances",
            "proved by the MIP",
            "ants above the optimum or bound",
            "worst",
            "CPU s: ants / MIP"
        );
        List<double> gaps = [];
        foreach (var orders in new[] { 5, 10, 20, 30, 40, 60 })
        {
            var rows = await Each(Enumerable.Range(1, options.Whole("seeds", 3)), options, async seed =>
            {
                var scenario = new IntermodalGenerator { Orders = orders }.Generate(seed);
                var ants = await CommandRun.Of(scenario);
                var mip = await CommandRun.Of(
                    scenario,
                    Mip,
                    $"intermodal.timeLimitSeconds={options.Number("mip-seconds", 20)}"
                );
                return (Ants: ants, Mip: mip, Gap: (Cost(ants) / Bound(mip)) - 1);
            });
            gaps.AddRange(rows.Select(row => row.Gap));
            Row(
                orders,
                rows.Length,
                rows.Count(row => Cost(row.Mip) - Bound(row.Mip) < 0.01),
                Percent(rows.Average(row => row.Gap)),
                Percent(rows.Max(row => row.Gap)),
                $"{rows.Average(row => row.Ants.Outcome.CpuSeconds):0.0} "
                    + $"/ {rows.Average(row => row.Mip.Outcome.CpuSeconds):0.0}"
            );
        }

        Row("all", gaps.Count, null, Percent(gaps.Average()), Percent(gaps.Max()), null);
    }

    private static async Task Files()
    {
        Header("scenario", "method", "cost", "above its bound", "seconds", "MB");
        await Show("intermodal-40", "mip");
        await Show("intermodal-40", "aco");
        await Show("intermodal-40-forwarders", "aco");
        await Show("intermodal-60-forwarders", "aco");
        await Show("intermodal-200", "aco");

        static async Task Show(string name, string method)
        {
            var run = await CommandRun.OfShared(name, $"intermodal.method={method}");
            var gap = Percent((Cost(run) / Bound(run)) - 1);
            Row(name, method, Cost(run), gap, run.Outcome.Seconds, $"{run.Outcome.PeakMegabytes:0}");
        }
    }

    private static double Cost(CommandRun run) => run.Result.Intermodal!.TotalCost;

    private static double Bound(CommandRun run) => run.Result.Intermodal!.LowerBound!.Value;
}
