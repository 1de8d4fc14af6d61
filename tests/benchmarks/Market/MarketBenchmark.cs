using FreightMarket.Input.Market;

namespace FreightMarket.Benchmarks.Market;

internal sealed class MarketBenchmark : Benchmark
{
    private static readonly string[] Published = ["market.routing=tabu", "market.rule=lowest-cost"];

    public override string Name => "market";

    public override string Description =>
        "The market's methods, with start-up. --only paper,quality,growth --seeds N (10) --jobs N";

    public override async Task Run(Options options)
    {
        await (options.Includes("paper") ? TabuBesideMip(options) : Task.CompletedTask);
        await (options.Includes("quality") ? Quality() : Task.CompletedTask);
        await (options.Includes("growth") ? Growth() : Task.CompletedTask);
    }

    private static async Task TabuBesideMip(Options options)
    {
        var rows = await Each(Enumerable.Range(1, options.Whole("seeds", 10)), options, async seed =>
        {
            var scenario = new MarketGenerator().Generate(seed);
            return (
                Seed: seed,
                Tabu: await CommandRun.Of(scenario, Published),
                Mip: await CommandRun.Of(scenario, "market.routing=mip", Published[1])
            );
        });
        Header("seed", "tabu", "mip", "tabu below mip", "mip below its bound", "CPU s: tabu / mip");
        foreach (var (seed, tabu, mip) in rows)
        {
            var exact = mip.Result.Market!.Companies.Select(company => company.Mip!).ToList();
            var open = 1 - (exact.Sum(one => one.Profit) / exact.Sum(one => one.UpperBound));
            Row(
                seed,
                Profit(tabu),
                Profit(mip),
                Percent(1 - (Profit(tabu) / Profit(mip))),
                Percent(open),
                $"{tabu.Outcome.CpuSeconds:0.0} / {mip.Outcome.CpuSeconds:0.0}"
            );
        }

        Row("mean", null, null, Percent(rows.Average(row => 1 - (Profit(row.Tabu) / Profit(row.Mip)))), null, null);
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
