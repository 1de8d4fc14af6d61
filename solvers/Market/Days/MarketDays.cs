using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Days;

/// <summary>
/// Plays a market's days, a round at a time. A day before the last is audited when it ends, and leaves only its row.
/// </summary>
/// <param name="firmsAfter">The firms, for a day that follows so many rounds of earlier days.</param>
/// <param name="audit">Checks a day's outcome, and makes its row.</param>
internal sealed class MarketDays(
    MarketInput input,
    Func<int, IFirms> firmsAfter,
    Func<MarketOutcome, Task<MarketDay>> audit
)
{
    private MarketRounds? _today;

    /// <summary>Plays the next round. The state is null before the first.</summary>
    public async Task<PlayedRound> Play(DaysState? state)
    {
        state ??= new DaysState(input.Roster, RoundsBefore: 0, Round: 0, MarketState.Opening(input), Log: []);
        var today = RoundsOf(state);
        var round = state.Round + 1;
        var (market, log) = await today.Play(state.Market, round);
        var isOver = market.IsSettled || round == input.MaxRounds;
        state = state with { Round = round, Market = market };
        if (state.Roster.Day == input.Days)
        {
            return new PlayedRound(state, today.Input, log, new MarketEntry(log, null), IsLast: isOver);
        }

        state = state with { Log = [.. state.Log, log] };
        if (!isOver)
        {
            return new PlayedRound(state, today.Input, log, Entry: null, IsLast: false);
        }

        var row = await audit(await today.Conclude(market, state.Log));
        var opening = MarketState.Opening(input, yesterday: market);
        var tomorrow = new DaysState(state.Roster.Next(row), state.RoundsBefore + round, Round: 0, opening, Log: []);
        return new PlayedRound(tomorrow, today.Input, log, new MarketEntry(null, row), IsLast: false);
    }

    /// <summary>The outcome of the last day, from the state after its last round and all the entries.</summary>
    public async Task<MarketOutcome> Conclude(DaysState state, IReadOnlyList<MarketEntry> entries)
    {
        MarketRound[] rounds = [.. entries.Select(entry => entry.Round).OfType<MarketRound>()];
        var outcome = await RoundsOf(state).Conclude(state.Market, rounds);
        return outcome with { EarlierDays = [.. entries.Select(entry => entry.Day).OfType<MarketDay>()] };
    }

    private MarketRounds RoundsOf(DaysState state)
    {
        if (_today?.Input.Roster.Day != state.Roster.Day)
        {
            _today = new MarketRounds(input.On(state.Roster), firmsAfter(state.RoundsBefore));
        }

        return _today;
    }
}

/// <summary>What one round hands to the next. Its size does not depend on the number of days.</summary>
/// <param name="RoundsBefore">The rounds of all earlier days.</param>
/// <param name="Round">The rounds played today.</param>
/// <param name="Log">Those rounds, kept for the audit. The last day's are entries instead.</param>
internal sealed record DaysState(Roster Roster, int RoundsBefore, int Round, MarketState Market, MarketRound[] Log);

/// <summary>A part of the result: a round of the last day, or the row of an earlier one.</summary>
internal sealed record MarketEntry(MarketRound? Round, MarketDay? Day);

/// <summary>What a round leaves.</summary>
/// <param name="Input">That of the round's day.</param>
/// <param name="Entry">Null if the result keeps nothing of it.</param>
internal sealed record PlayedRound(
    DaysState State,
    MarketInput Input,
    MarketRound Log,
    MarketEntry? Entry,
    bool IsLast
);
