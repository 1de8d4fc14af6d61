using FreightMarket.Input.Intermodal;

namespace FreightMarket.Benchmarks.Intermodal;

internal sealed class BookingBenchmark : Benchmark
{
    public override string Name => "booking";

    public override string Description =>
        "Rival forwarders beside one planner. --only file,cases --cases N (20) --first-seed N (101) --jobs N";

    public override async Task Run(Options options)
    {
        if (options.Includes("file"))
        {
            await SharedFile();
        }

        if (options.Includes("cases"))
        {
            await Cases(options);
        }
    }

    /// <summary>Of every four cases, two are ample, one is short of trains, and one is short of vehicles.</summary>
    private static IntermodalGenerator Case(int index)
    {
        var orders = 40 + (20 * (index % 5));
        return new IntermodalGenerator
        {
            Orders = orders,
            Forwarders = 3 + (index * 3 % 8),
            Trains = index % 4 == 1 ? orders / 4 : null,
            Vehicles = index % 4 == 3 ? orders / 12 : null,
        };
    }

    private static async Task SharedFile()
    {
        Header("scenario", "cost", "bound", "rounds", "seconds", "CPU seconds");
        var run = await CommandRun.OfShared("intermodal-60-forwarders");
        var plan = run.Result.Intermodal!;
        var outcome = run.Outcome;
        Row(
            "intermodal-60-forwarders",
            plan.TotalCost,
            plan.LowerBound,
            plan.Rounds!.Count,
            outcome.Seconds,
            outcome.CpuSeconds
        );
    }

    private static async Task Cases(Options options)
    {
        Header("orders", "forwarders", "trains", "vehicles", "above one planner", "above the bound", "rounds", "limit");
        var gaps = await Each(Enumerable.Range(0, options.Whole("cases", 20)), options, async index =>
        {
            var generator = Case(index);
            var seed = options.Whole("first-seed", 101) + index;
            var alone = await new LocalBooking((generator with { Forwarders = 1 }).Generate(seed)).Run();
            var rivals = await new LocalBooking(generator.Generate(seed)).Run();
            var gap = (rivals.TotalCost / alone.TotalCost) - 1;
            Row(
                generator.Orders,
                generator.Forwarders,
                generator.Trains,
                generator.Vehicles,
                Percent(gap),
                Percent((rivals.TotalCost / rivals.LowerBound) - 1),
                rivals.Rounds!.Count,
                rivals.ReachedRoundLimit == true ? "reached" : null
            );
            return gap;
        });
        Header("cases", "mean above one planner", "worst");
        Row(gaps.Length, Percent(gaps.Average()), Percent(gaps.Max()));
    }
}
