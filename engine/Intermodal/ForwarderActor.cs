using System.Diagnostics;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Engine.Intermodal;

/// <summary>A forwarder. It plans its own orders, and bids for the slots and vehicles that they need.</summary>
internal sealed class ForwarderActor(ForwarderSlice slice) : IActor<ForwarderPlan>
{
    public const string KindName = "forwarder";

    public static readonly ActorKind<ForwarderSlice, ForwarderPlan> Kind = new(KindName, slice => new ForwarderActor(
        slice
    ));

    public ActorStep<ForwarderPlan> StepFor(IActorCall request, Turn turn, ForwarderPlan? state) =>
        request switch
        {
            BookingCall call => new("intermodal.plan", stop =>
                new ForwarderBidder(slice, call, turn.Round, stop).Bid(state)
            ),
            OfferCall call => new("intermodal.offer", _ => new OfferMaker(slice, call).Offer(state!)),
            _ => throw new UnreachableException(),
        };
}
