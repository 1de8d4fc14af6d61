using FreightMarket.Input.Intermodal;

namespace FreightMarket.Benchmarks.Intermodal;

internal sealed class BookingBenchmark : Benchmark
{
    public override string Name => "booking";

    public override string Description =>
        "Rival forwarders beside one planner. --only cases,stranded --first-seed N (101) --jobs N";

    public override async Task Run(Options options)
    {
        if (options.Includes("cases"))
        {
            await Cases(options, 20, Case);
        }

        if (options.Includes("stranded"))
        {
            await Cases(options, 6, StrandedCase);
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

    /// <summary>So short of both trains and vehicles that pallets often stay behind.</summary>
    private static IntermodalGenerator StrandedCase(int index) =>
        new()
        {
            Orders = 40,
            Forwarders = 3 + index,
            Trains = 6 + (2 * (index % 3)),
            Vehicles = 2 + (index % 2),
        };

    private static async Task Cases(Options options, int count, Func<int, IntermodalGenerator> caseAt)
    {
        Header("orders", "forwarders", "trains", "vehicles", "above one planner", "above the bound", "rounds", "limit");
        var gaps = await Each(Enumerable.Range(0, count), options, async index =>
        {
            var generator = caseAt(index);
            var seed = options.Whole("first-seed", 101) + index;
            var alone = (await InProcess.Run((generator with { Forwarders = 1 }).Generate(seed))).Intermodal!;
            var rivals = (await InProcess.Run(generator.Generate(seed))).Intermodal!;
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
