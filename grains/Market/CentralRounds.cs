using System.Diagnostics;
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
        var log = new RoundLog(brief);
        var rounds = new List<MarketRound>();
        var holders = MarketState.NoHolders(brief);
        var plan = CentralPlan.Empty(territory);
        for (var round = 1; round <= CentralPlanner.Rounds; round++)
        {
            var start = Stopwatch.GetTimestamp();
            plan = await run.Once($"market-planner-{round}", () =>
                Search(run, new CentralPlanner(territory, plan, brief.Seed, round))
            );
            var before = holders;
            holders = plan.Holders(brief);
            var figures = plan.Figures(territory, brief);
            rounds.Add(log.Round(round, RoundKind.Planner, before, holders, figures));
            var progress = MarketProgress.After(brief, rounds[^1], figures);
            await run.Report(
                progress with
                {
                    Of = CentralPlanner.Rounds,
                    Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds,
                }
            );
        }

        var last = plan.Figures(territory, brief);
        return (new MarketOutcome(rounds, holders, last.Quantities, last.Payments, RoundLimitReached: false), plan);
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
            searches.Add(run.Solve(Stage, cancellation => (region.Tours, planner.Search(region, index, cancellation))));
        }

        var found = await Task.WhenAll(searches);
        return await run.Solve(Stage, cancellation => planner.Adopt(found, cancellation));
    }
}
