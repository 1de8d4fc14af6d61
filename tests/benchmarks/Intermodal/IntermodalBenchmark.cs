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
        Header("scenario", "method", "cost", "above the MIP's bound", "rounds", "seconds", "MB");
        var exact = await CommandRun.OfShared("intermodal-40", Mip);
        Show("intermodal-40", "mip", exact, exact);
        Show("intermodal-40", "aco", await CommandRun.OfShared("intermodal-40"), exact);
        Show("intermodal-40-forwarders", "aco", await CommandRun.OfShared("intermodal-40-forwarders"), exact);

        var ants = await CommandRun.OfShared("intermodal-200");
        var mip = await CommandRun.OfShared(
            "intermodal-200",
            Mip,
            $"intermodal.timeLimitSeconds={ants.Outcome.Seconds:0}"
        );
        var longer = await CommandRun.OfShared("intermodal-200", Mip, "intermodal.timeLimitSeconds=60");
        Show("intermodal-200", "aco", ants, longer);
        Show("intermodal-200", "mip, for as long", mip, longer);
        Show("intermodal-200", "mip, for 60 s", longer, longer);

        static void Show(string name, string method, CommandRun run, CommandRun mip) =>
            Row(
                name,
                method,
                Cost(run),
                Percent((Cost(run) / Bound(mip)) - 1),
                run.Result.Intermodal!.Rounds!.Count,
                run.Outcome.Seconds,
                $"{run.Outcome.PeakMegabytes:0}"
            );
    }

    private static double Cost(CommandRun run) => run.Result.Intermodal!.TotalCost;

    private static double Bound(CommandRun run) => run.Result.Intermodal!.LowerBound!.Value;
}
