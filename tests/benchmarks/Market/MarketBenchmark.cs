using FreightMarket.Input.Market;
using FreightMarket.Model.Market;
using FreightMarket.TestSupport.Market;
using MathNet.Numerics.Statistics;

namespace FreightMarket.Benchmarks.Market;

internal sealed class MarketBenchmark : Benchmark
{
    private static readonly string[] Published = ["market.routing=tabu", "market.rule=lowest-cost"];

    public override string Name => "market";

    public override string Description =>
        "The market's searches, with start-up. --only quality,orienteering,growth --seeds N (5) --first-seed N (1) "
        + "--instances FOLDER --jobs N";

    public override async Task Run(Options options)
    {
        if (options.Includes("quality"))
        {
            await Quality(options);
        }

        if (options.Includes("orienteering"))
        {
            await TeamOrienteering(options);
        }

        if (options.Includes("growth"))
        {
            await Growth();
        }
    }

    /// <summary>The default beside the central planner, as means over the seeds.</summary>
    private static async Task Quality(Options options)
    {
        var seeds = Enumerable.Range(options.Whole("first-seed", 1), options.Whole("seeds", 5));
        Header(
            "scenario",
            "reference",
            "default",
            "central",
            "default below central",
            "spread of the total",
            "of a company's profit",
            "of its net profit",
            "seconds, default",
            "seconds, central"
        );
        foreach (var (name, reference, _, _) in BestKnown.Markets)
        {
            var usual = await Each(seeds, options, seed => CommandRun.OfShared(name, $"seed={seed}"));
            var central = await Each(seeds, options, seed =>
                CommandRun.OfShared(name, $"seed={seed}", "market.rule=central")
            );
            Row(
                Path.GetFileName(name),
                reference,
                usual.Average(Profit),
                central.Average(Profit),
                Percent(1 - (usual.Average(Profit) / central.Average(Profit))),
                Percent(Spread([.. usual.Select(Profit)])),
                Percent(CompanySpread(usual, company => company.Profit)),
                Percent(CompanySpread(usual, company => company.NetProfit!.Value)),
                usual.Average(run => run.Outcome.Seconds),
                central.Average(run => run.Outcome.Seconds)
            );
        }
    }

    private static async Task TeamOrienteering(Options options)
    {
        var instances = Orienteering.Instances(options.Text("instances") ?? Repository.Shared("data/orienteering"));
        var runs = await Each(instances, options, instance => CommandRun.Of(Orienteering.Read(instance.File)));
        double[] gaps = [.. instances.Zip(runs, (instance, run) => 1 - (Profit(run) / instance.Score))];
        Header("instance", "published score", "profit", "below the score", "seconds");
        foreach (var (instance, run, gap) in instances.Zip(runs, gaps))
        {
            Row(Path.GetFileName(instance.File), instance.Score, Profit(run), Percent(gap), run.Outcome.Seconds);
        }

        Row("mean", null, null, Percent(gaps.Average()), runs.Average(run => run.Outcome.Seconds));
    }

    /// <summary>The standard deviation over the mean.</summary>
    private static double Spread(double[] values) => values.StandardDeviation() / values.Average();

    /// <summary>
    /// The spread of one company's figure over the runs, as a mean over the companies that earn something.
    /// </summary>
    private static double CompanySpread(CommandRun[] runs, Func<CompanyResult, double> figure) =>
        runs.SelectMany(run => run.Result.Market!.Companies)
            .GroupBy(company => company.Id, figure)
            .Where(values => values.Average() > 0)
            .Average(values => Spread([.. values]));

    private static async Task Growth()
    {
        Header("market", "method", "profit", "equilibrium", "rounds", "seconds", "times market-1500", "MB");
        var usual = await CommandRun.OfShared("market-1500");
        Show("market-1500", "default", usual);
        Show("market-1500", "published", await CommandRun.OfShared("market-1500", Published));
        Show(
            "15,000 nodes, 400 companies",
            "default",
            await CommandRun.Of(new MarketGenerator { Nodes = 15_000, Companies = 400 }.Generate(1))
        );

        void Show(string name, string method, CommandRun run) =>
            Row(
                name,
                method,
                Profit(run),
                run.Result.Market!.Equilibrium ? "yes" : "no",
                run.Result.Market.Rounds.Count,
                run.Outcome.Seconds,
                run.Outcome.Seconds / usual.Outcome.Seconds,
                $"{run.Outcome.PeakMegabytes:0}"
            );
    }

    private static double Profit(CommandRun run) => run.Result.Market!.TotalProfit;
}
