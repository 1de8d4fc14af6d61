using FreightMarket.Input.Market;

namespace FreightMarket.Benchmarks.Market;

internal sealed class MarketBenchmark : Benchmark
{
    private static readonly string[] Published = ["market.routing=tabu", "market.rule=lowest-cost"];

    public override string Name => "market";

    public override string Description => "The market's methods, with start-up. --only quality,growth";

    public override async Task Run(Options options)
    {
        await (options.Includes("quality") ? Quality() : Task.CompletedTask);
        await (options.Includes("growth") ? Growth() : Task.CompletedTask);
    }

    private static async Task Quality()
    {
        Header(
            "scenario",
            "best known",
            "published",
            "default",
            "central",
            "default over published",
            "seconds of the three",
            "MB of the three"
        );
        foreach (var (name, best, _, _) in BestKnown.Markets)
        {
            CommandRun[] runs =
            [
                await CommandRun.OfShared(name, Published),
                await CommandRun.OfShared(name),
                await CommandRun.OfShared(name, "market.rule=central"),
            ];
            Row([
                Path.GetFileName(name),
                best,
                .. runs.Select(run => $"{Profit(run):0.00} ({(Profit(run) / best) - 1:+0.00%;-0.00%;0%})"),
                $"{(Profit(runs[1]) / Profit(runs[0])) - 1:+0.0%;-0.0%;0%}",
                string.Join(" / ", runs.Select(run => $"{run.Outcome.Seconds:0.0}")),
                string.Join(" / ", runs.Select(run => $"{run.Outcome.PeakMegabytes:0}")),
            ]);
        }
    }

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
