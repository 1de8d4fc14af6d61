using FreightMarket.Model.Booking;

namespace FreightMarket.GrainInterfaces.Booking;

/// <summary>
/// A forwarder or a truckload carrier. Booking ends with a round in which every bid is granted whole.
/// </summary>
[Alias("claimant")]
internal interface IClaimantGrain : IGrainWithStringKey
{
    /// <summary>Asked at most once in a round, and always in round 1.</summary>
    [Alias("bid")]
    Task<Reply<BookingBid>> Bid(Turn turn, BookingCall call);
}
