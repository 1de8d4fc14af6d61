using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Solvers.Booking;

/// <summary>The claims that every ledger concerned has granted, and where more was asked than there is.</summary>
internal sealed record LedgerAnswer(IReadOnlySet<ClaimKey> Confirmed, IReadOnlyList<Conflict> Conflicts);

/// <summary>How one round of booking reaches the claimants, by their positions, and the ledgers.</summary>
internal interface IBookingParties
{
    Task<IReadOnlyList<BookingBid>> Bids(IEnumerable<int> claimants, Func<int, BookingCall> call);

    Task<IReadOnlyList<ForwarderOffers>> Offers(IEnumerable<int> forwarders, Func<int, OfferCall> call);

    /// <summary>The claims replace all that is held.</summary>
    Task<LedgerAnswer> Book(IReadOnlyList<RoundClaim> claims, IEnumerable<ResourceNeed> held);

    /// <summary>Runs the coordinator's own long work. The stage is a label of the solver-time metric.</summary>
    Task<T> Solve<T>(string stage, Func<CancellationToken, T> solve);
}
