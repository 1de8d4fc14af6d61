using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Network;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Grains.Market;

/// <summary>Plays a run's market, by competition or by a central planner, and has the checker certify it.</summary>
internal sealed class MarketStage : IStage
{
    // Slices of a market that everyone knows are large, so only so many are on their way at once.
    private const int BriefedAtOnce = 32;

    public string Name => "market";

    public bool AppliesTo(Scenario scenario) => scenario.Market is not null;

    public async Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar)
    {
        var layout = await run.Solve("market.slice", _ => DayResults.LayoutOf(scenario, soFar.Network, run.Workers));
        var brief = layout.CoordinatorInput();
        await run.Report(MarketProgress.Start(brief));
        var outcome =
            brief.Rule == MarketRule.Central
                ? await new CentralRounds(run, layout, brief).PlayDays()
                : await Compete(run, layout, brief, soFar.Network);
        var market = await run.Solve("market.result", _ => DayResults.Certified(layout, outcome));
        if (brief.Days > 1)
        {
            await run.Report(MarketProgress.AfterDay(brief, market.Days[^1], market.Rounds.Count));
        }

        return soFar with
        {
            Market = market,
        };
    }

    private static async Task<MarketOutcome> Compete(
        RunContext run,
        MarketLayout layout,
        MarketInput brief,
        NetworkResult? network
    )
    {
        foreach (var batch in Enumerable.Range(0, brief.Firms.Length).Chunk(BriefedAtOnce))
        {
            var slices = await run.Solve("market.slice", _ => Array.ConvertAll(batch, layout.Slice));
            await Task.WhenAll(batch.Zip(slices, (firm, slice) => run.Brief(FirmGrains.Of(run, firm), slice)));
        }

        if (brief.Days > 1)
        {
            await run.Brief(run.Grain<IAuditGrain>(), new AuditInput(network));
        }

        var coordinator = run.Grain<IMarketGrain>();
        await run.Brief(coordinator, brief);
        return await run.Ask(coordinator.Coordinate);
    }
}
