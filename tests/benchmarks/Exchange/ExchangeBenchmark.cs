using FreightMarket.Input.Exchange;
using FreightMarket.Model.Exchange;
using FreightMarket.Model.Experiments;

namespace FreightMarket.Benchmarks.Exchange;

internal sealed class ExchangeBenchmark : Benchmark
{
    /// <summary>The costs that a simple separate program reaches: with resale, centrally, and with hindsight.</summary>
    private static readonly (string Name, double Resale, double Central, double Hindsight)[] References =
    [
        ("contracts-45", 1_961, 1_922, 1_922),
        ("contracts-300", 9_012, 7_930, 7_930),
        ("spot-300", 11_304, 11_572, 8_282),
        ("courier-100", 2_641, 2_620, 1_952),
        ("courier-500", 9_215, 9_144, 6_366),
    ];

    public override string Name => "exchange";

    public override string Description =>
        "The exchange. --only costs,look-ahead,scale --seeds N (5) --first-seed N (1) --carriers N (1000) --jobs N";

    public override async Task Run(Options options)
    {
        int[] seeds = [.. Enumerable.Range(options.Whole("first-seed", 1), options.Whole("seeds", 5))];
        if (options.Includes("costs"))
        {
            await Costs(seeds, options);
        }

        if (options.Includes("look-ahead"))
        {
            await LookAhead(seeds, options);
        }

        if (options.Includes("scale"))
        {
            await Scale(options.Whole("carriers", 1_000), seeds[0]);
        }
    }

    private static async Task Costs(int[] seeds, Options options)
    {
        Header("scenario", "rule", "mean cost", "reference", "over the reference", "longest run, s");
        foreach (var (name, resale, central, hindsight) in References)
        {
            (string Setting, double? Reference)[] cases =
            [
                ("resale=false", null),
                ("resale=true", resale),
                ("rule=central", central),
                ("rule=hindsight", hindsight),
            ];
            foreach (var (setting, reference) in cases)
            {
                // The targets for a day without hindsight are means over seeds, since one seed may be 5% off.
                var isNoisy = reference is not null && reference != hindsight && !name.StartsWith("contracts");
                var runs = await Each(isNoisy ? seeds : seeds[..1], options, seed =>
                    CommandRun.OfShared($"exchange-{name}", $"exchange.{setting}", $"seed={seed}")
                );
                var cost = runs.Average(run => run.Result.Exchange!.TotalCost);
                Row(
                    name,
                    setting,
                    cost,
                    reference,
                    Percent((cost / reference) - 1),
                    runs.Max(run => run.Outcome.Seconds)
                );
            }
        }
    }

    /// <summary>The profit of the first carrier, among truthful rivals, on the same generated days.</summary>
    private static async Task LookAhead(int[] seeds, Options options)
    {
        Header("carriers", "shipments", "resale", "profit if truthful", "gain from looking ahead", "its 95% margin");
        foreach (var (carriers, shipments, resale) in new[] { (3, 80, false), (3, 80, true), (6, 150, false) })
        {
            var profits = await Each(seeds, options, async seed =>
            {
                var day = new ExchangeGenerator { Carriers = carriers, Shipments = shipments }.Generate(seed);
                day = day with { Exchange = day.Exchange! with { Resale = resale } };
                return (
                    Truthful: await Profit(day, CarrierStrategy.Truthful),
                    Ahead: await Profit(day, CarrierStrategy.LookAhead)
                );
            });
            var gain = MeanEstimate.Of(0, "gain", [.. profits.Select(pair => pair.Ahead - pair.Truthful)]);
            Row(carriers, shipments, resale, profits.Average(pair => pair.Truthful), gain.Mean, gain.Margin);
        }

        static async Task<double> Profit(Scenario day, CarrierStrategy strategy)
        {
            var carriers = day.Exchange!.Carriers;
            var section = day.Exchange with
            {
                Carriers = [carriers[0] with { Strategy = strategy }, .. carriers.Skip(1)],
            };
            return (await InProcess.Run(day with { Exchange = section })).Exchange!.Carriers[0].Profit;
        }
    }

    private static async Task Scale(int most, int seed)
    {
        Header("carriers", "shipments", "resale", "cost", "seconds", "CPU seconds", "peak MB");
        foreach (var (carriers, resale) in new[] { (most / 10, false), (most, false), (most, true) })
        {
            var day = new ExchangeGenerator { Carriers = carriers, Shipments = 12 * carriers }.Generate(seed);
            var (outcome, result) = await CommandRun.Of(day, $"exchange.resale={(resale ? "true" : "false")}");
            Row(
                carriers,
                12 * carriers,
                resale,
                result.Exchange!.TotalCost,
                outcome.Seconds,
                outcome.CpuSeconds,
                $"{outcome.PeakMegabytes:0}"
            );
        }
    }
}
