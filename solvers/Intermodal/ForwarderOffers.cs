using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>The posted prices, and the ids of the claims that a forwarder holds.</summary>
internal sealed record OfferCall(IReadOnlyList<ResourcePrice> Prices, IReadOnlyList<int> Granted, bool FollowsAward)
    : IActorCall<ForwarderOffers>;

/// <summary>A forwarder's answer to prices.</summary>
/// <param name="Lots">Each with all the ways offered so far. An offer is never withdrawn.</param>
/// <param name="Held">The hauls that it holds, which are on offered ways.</param>
/// <param name="PricedCost">The least that its orders cost if it can buy anything at the prices, on any way.</param>
internal sealed record ForwarderOffers(IReadOnlyList<OrderLot> Lots, IReadOnlyList<BookedHaul> Held, double PricedCost);
