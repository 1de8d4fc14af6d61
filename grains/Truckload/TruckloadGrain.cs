using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Truckload;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Truckload;
using FreightMarket.Solvers.Truckload;

namespace FreightMarket.Grains.Truckload;

/// <summary>Stores one part's trips between rounds, and bids with them.</summary>
[GrainType("truckload-carrier")]
internal sealed class TruckloadGrain(SiloServices silo) : ActorGrain<TruckloadSlice, Bookings>(silo), ITruckloadGrain
{
    public Task<Reply<BookingBid>> Bid(Turn turn, BookingCall call) =>
        Step<BookingBid>(turn, "truckload.plan", (slice, state, cancellation) =>
        {
            try
            {
                return new CarrierBidder(new PartPlanner(slice.Part, slice.Seed, cancellation), call).Bid(state);
            }
            catch (TooManyTripsException tooMany)
            {
                throw RunFailedException.Refusal(tooMany.Message);
            }
        });

    public Task<Reply<PartReport>> Report(Turn turn) =>
        Step<PartReport>(turn, "truckload.baseline", (slice, state, cancellation) =>
            (state, new PartPlanner(slice.Part, slice.Seed, cancellation).Report(state!))
        );

    public Task<Reply<TruckloadPlan>> Compare(Turn turn, BookedVehicles booked) =>
        Step<TruckloadPlan>(turn, "truckload.pooled", (slice, state, cancellation) =>
            (state, new PartPlanner(slice.Part, slice.Seed, cancellation).Compare(booked.Uses))
        );
}
