using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Grains.Market;

/// <summary>It stores nothing but its brief: a day that is played again is checked again.</summary>
[GrainType("market-audit")]
internal sealed class AuditGrain(SiloServices silo) : RunMemberGrain<AuditInput>(silo), IAuditGrain
{
    private Task<MarketLayout>? _layout;
    private (int Day, Task<MarketDay> Row)? _current;

    public Task<Reply<MarketDay>> Audit(MarketOutcome outcome)
    {
        if (_current?.Day != outcome.Roster.Day)
        {
            _current = (outcome.Roster.Day, Check(outcome));
        }

        return Attend(_current.Value.Row);
    }

    private async Task<MarketDay> Check(MarketOutcome outcome)
    {
        var layout = await (_layout ??= ReadLayout());
        return await Run.Solve("market.result", _ => DayResults.Audited(layout, outcome));
    }

    private async Task<MarketLayout> ReadLayout()
    {
        var brief = await ReadSlice();
        var scenario = await Run.ScenarioOf(Run.OfRun<IRunGrain>());
        return await Run.Solve("market.slice", _ => DayResults.LayoutOf(scenario, brief.Network, Run.Workers));
    }
}
