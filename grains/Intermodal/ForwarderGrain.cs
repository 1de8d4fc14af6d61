using FreightMarket.GrainInterfaces.Intermodal;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Grains.Intermodal;

[GrainType("forwarder")]
internal sealed class ForwarderGrain(SiloServices silo) : ActorGrain<ForwarderSlice, ForwarderPlan>(silo), IForwarderGrain
{
    public Task<Reply<Bid>> Bid(Turn turn, Offer offer) =>
        Step<Bid>(turn, "intermodal.plan", (slice, plan, stop) => new Bidder(slice, offer, turn.Round, stop).Bid(plan));

    public Task<Reply<ForwarderPlan>> Plan() => View((_, plan) => plan!);
}
