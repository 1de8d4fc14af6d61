using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Grains.Market;

[GrainType("market-coordinator")]
internal sealed class MarketGrain(SiloServices silo)
    : CoordinatorGrain<MarketBrief, MarketState, MarketRound, MarketOutcome>(silo),
        IMarketGrain
{
    private MarketRounds? _floor;

    protected override async Task<RoundEnd> Play(MarketBrief brief, MarketState? state, int round)
    {
        _floor ??= new MarketRounds(brief, Run, company => MarketStage.Company(Run, company));
        var (next, log) = await _floor.Play(state, round);
        return new RoundEnd(
            next,
            log,
            _floor.Ledger.Progress(log, next.Figures(brief)),
            next.IsSettled || round == brief.MaxRounds
        );
    }

    protected override Task<MarketOutcome> Conclude(
        MarketBrief brief,
        MarketState state,
        IReadOnlyList<MarketRound> rounds
    ) => Task.FromResult(new MarketOutcome(rounds, state.Holders, state.Figures(brief).Quantities, !state.IsSettled));
}
