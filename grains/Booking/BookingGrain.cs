using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Grains.Booking;

/// <summary>Plays <see cref="BookingRounds"/> among the grains of the claimants and the ledgers.</summary>
[GrainType("booking")]
internal sealed class BookingGrain(SiloServices silo)
    : CoordinatorGrain<BookingInput, BookingState, BookingRound, BookingOutcome>(silo),
        IBookingGrain
{
    protected override async Task<RoundEnd> Play(BookingInput brief, BookingState? state, int round)
    {
        var parties = new BookingParties(Run, GrainFactory, brief.Claimants, round);
        var after = await new BookingRounds(brief, parties, round).Play(state);
        return new RoundEnd(after, after.Log, ProgressOf(brief, after), IsLast: after.Next is null);
    }

    protected override Task<BookingOutcome> Conclude(
        BookingInput brief,
        BookingState state,
        IReadOnlyList<BookingRound> rounds
    ) => Task.FromResult(BookingAccounts.Close(brief, state, rounds));

    private static Progress ProgressOf(BookingInput brief, BookingState state)
    {
        var log = state.Log;
        var text =
            log.Step == BookingStep.Offers
                ? $"{Words.Count(log.Offers ?? 0, "way")} offered, bound {log.Bound:#,0.00}"
                : $"cost {log.AskedCost:#,0.00}, {log.Claims - log.Refused} of {log.Claims} claims granted";
        return new Progress(brief.Section, log.Round, text)
        {
            Objective = log.AskedCost,
            Contested = log.Conflicts.Count,
            Transfers = log.Outbid,
            Prices = BookingAccounts.Published(state.Prices),
        };
    }
}
