using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Grains.Market;

/// <summary>The central planner has nobody to bargain with, so the stage plays its rounds, and stores each.</summary>
internal static class CentralRounds
{
    public static async Task<(MarketOutcome Outcome, CentralPlan Plan)> Play(
        RunContext run,
        MarketLayout layout,
        MarketBrief brief
    )
    {
        var territory = new Territory(layout);
        var ledger = new RoundLog(brief);
        var rounds = new List<MarketRound>();
        CentralPlan? plan = null;
        var holders = ledger.Holders([]);
        var quantities = Array.Empty<double>();
        for (var round = 1; round <= CentralPlanner.Rounds; round++)
        {
            var start = System.Diagnostics.Stopwatch.GetTimestamp();
            plan = await run.Once($"market-planner-{round}", () =>
                Search(run, new CentralPlanner(territory, plan, brief.Seed, round))
            );
            var planner = new CentralPlanner(territory, plan, brief.Seed, round);
            var before = holders;
            holders = ledger.Holders(plan.Tours.Select(tours => tours.SelectMany(stops => stops)));
            quantities = planner.Quantities;
            var price = brief.BenefitPerUnit - (brief.PriceSlope * quantities.Sum());
            var figures = new MarketFigures(
                price,
                quantities,
                [.. quantities.Zip(planner.Costs, (quantity, cost) => (price * quantity) - cost)]
            );
            rounds.Add(ledger.Round(round, RoundKind.Planner, before, holders, figures));
            var seconds = System.Diagnostics.Stopwatch.GetElapsedTime(start).TotalSeconds;
            await run.Report(
                ledger.Progress(rounds[^1], figures) with
                {
                    Of = CentralPlanner.Rounds,
                    Seconds = seconds,
                }
            );
        }

        return (new MarketOutcome(rounds, holders, quantities, RoundLimitReached: false), plan!);
    }

    private static async Task<CentralPlan> Search(RunContext run, CentralPlanner planner)
    {
        const string Stage = "market.central";
        using var regions = planner.Regions().GetEnumerator();
        var searches = new List<Task<(Tour[] Before, Tour[] After)>>();

        // Regions are built only a little ahead of the threads, since each holds a matrix.
        while (await run.Solve(Stage, _ => regions.MoveNext() ? regions.Current : null) is { } region)
        {
            var index = searches.Count;
            searches.Add(
                run.Solve(Stage, cancellation => (region.Routes, planner.Search(region, index, cancellation)))
            );
        }

        var found = await Task.WhenAll(searches);
        return await run.Solve(Stage, cancellation => planner.Adopt(found, cancellation));
    }
}
