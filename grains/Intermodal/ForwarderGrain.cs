using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Intermodal;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Grains.Intermodal;

/// <summary>Stores one forwarder's plan between rounds, and bids with it.</summary>
[GrainType("forwarder")]
internal sealed class ForwarderGrain(SiloServices silo)
    : ActorGrain<ForwarderSlice, ForwarderPlan>(silo),
        IForwarderGrain
{
    public Task<Reply<BookingBid>> Bid(Turn turn, BookingCall call) =>
        Step<BookingBid>(turn, "intermodal.plan", (slice, plan, cancellation) =>
            new ForwarderBidder(slice, call, turn.Round, cancellation).Bid(plan)
        );

    public Task<Reply<ForwarderOffers>> Offer(Turn turn, OfferCall call) =>
        Step<ForwarderOffers>(turn, "intermodal.offer", (slice, plan, _) => new OfferMaker(slice, call).Offer(plan!));

    public Task<Reply<ForwarderPlan>> Plan() => View((_, plan) => plan!);
}
