using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.GrainInterfaces.Intermodal;

/// <summary>Plans its own orders with its own colony, and books what they need.</summary>
[Alias("forwarder")]
internal interface IForwarderGrain : IActorGrain<ForwarderSlice>, IClaimantGrain
{
    /// <summary>The ways that it would take at the posted prices.</summary>
    [Alias("offer")]
    Task<Reply<ForwarderOffers>> Offer(Turn turn, OfferCall call);

    /// <summary>The plan behind its last bid.</summary>
    [Alias("plan")]
    Task<Reply<ForwarderPlan>> Plan();
}
