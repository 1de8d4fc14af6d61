using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Engine.Booking;

/// <summary>Plays rounds among forwarders and truckload carriers until the ledgers grant every bid whole.</summary>
internal sealed class BookingCoordinator(IRunHost host, BookingInput input)
    : ICoordinator<BookingState, BookingRound, BookingOutcome>
{
    public const string KindName = "booking";

    public static readonly CoordinatorKind<BookingInput, BookingState, BookingRound, BookingOutcome> Kind = new(
        KindName,
        (host, input) => new BookingCoordinator(host, input)
    );

    public async Task<RoundEnd<BookingState, BookingRound>> Play(BookingState? state, int round)
    {
        var after = await new BookingRounds(host, input, round).Play(state);
        return new(after, after.Log, ProgressOf(after), IsLast: after.Next is null);
    }

    public Task<BookingOutcome> Conclude(BookingState state, IReadOnlyList<BookingRound> logs) =>
        Task.FromResult(BookingAccounts.Close(input, state, logs));

    private Progress ProgressOf(BookingState state)
    {
        var log = state.Log;
        var text =
            log.Step == BookingStep.Offers
                ? $"{Words.Count(log.Offers ?? 0, "way")} offered, bound {log.Bound:#,0.00}"
                : $"cost {log.AskedCost:#,0.00}, {log.Claims - log.Refused} of {log.Claims} claims granted";
        return new Progress(input.Section, log.Round, text)
        {
            Objective = log.AskedCost,
            Contested = log.Conflicts.Count,
            Transfers = log.Outbid,
            Prices = BookingAccounts.Published(state.Prices),
        };
    }
}
