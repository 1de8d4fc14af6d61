using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Days;

namespace FreightMarket.Grains.Market;

/// <summary>The coordinator. It plays the rounds of the <see cref="MarketDays"/>, which decide everything.</summary>
[GrainType("market-coordinator")]
internal sealed class MarketGrain(SiloServices silo)
    : CoordinatorGrain<MarketInput, DaysState, MarketEntry, MarketOutcome>(silo),
        IMarketGrain
{
    private MarketDays? _days;

    protected override async Task<RoundEnd> Play(MarketInput brief, DaysState? state, int round)
    {
        var played = await DaysOf(brief).Play(state);
        var progress = played.Entry switch
        {
            { Day: { } day } => MarketProgress.AfterDay(brief, day, played.Log.Round),
            { Round: { } log } => MarketProgress.After(played.Input, log, played.State.Market.Figures),
            _ => null,
        };
        return new RoundEnd(played.State, played.Entry, progress, played.IsLast);
    }

    protected override Task<MarketOutcome> Conclude(
        MarketInput brief,
        DaysState state,
        IReadOnlyList<MarketEntry> rounds
    ) => DaysOf(brief).Conclude(state, rounds);

    private MarketDays DaysOf(MarketInput brief) =>
        _days ??= new MarketDays(
            brief,
            roundsBefore => new FirmGrains(Run, new AgentAnswers(Run, Key, Entry<StoredBids>), roundsBefore),
            outcome => Run.Ask(() => Run.Grain<IAuditGrain>().Audit(outcome))
        );
}
