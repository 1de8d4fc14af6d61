using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Intermodal;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Grains.Intermodal;

[GrainType("forwarder")]
internal sealed class ForwarderGrain(SiloServices silo)
    : ActorGrain<ForwarderSlice, ForwarderPlan>(silo),
        IForwarderGrain
{
    public Task<Reply<BookingBid>> Bid(Turn turn, BookingCall offer) =>
        Step<BookingBid>(turn, "intermodal.plan", (slice, plan, stop) =>
            new ForwarderBidder(slice, offer, turn.Round, stop).Bid(plan)
        );

    public Task<Reply<ForwarderPlan>> Plan() => View((_, plan) => plan!);
}
