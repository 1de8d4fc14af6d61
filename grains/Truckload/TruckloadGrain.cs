using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Truckload;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Truckload;
using FreightMarket.Solvers.Truckload;

namespace FreightMarket.Grains.Truckload;

[GrainType("truckload-carrier")]
internal sealed class TruckloadGrain(SiloServices silo) : ActorGrain<TruckloadSlice, Bookings>(silo), ITruckloadGrain
{
    public Task<Reply<BookingBid>> Bid(Turn turn, BookingCall offer) =>
        Step<BookingBid>(turn, "truckload.plan", (slice, state, stop) =>
        {
            try
            {
                return new CarrierBidder(new PartPlanner(slice.Part, slice.Seed, stop), offer).Bid(state);
            }
            catch (TooManyTripsException tooMany)
            {
                throw RunFailedException.Refusal(tooMany.Message);
            }
        });

    public Task<Reply<PartReport>> Report(Turn turn) =>
        Step<PartReport>(turn, "truckload.baseline", (slice, state, stop) =>
            (state, new PartPlanner(slice.Part, slice.Seed, stop).Report(state!))
        );

    public Task<Reply<TruckloadPlan>> Compare(Turn turn, BookedVehicles booked) =>
        Step<TruckloadPlan>(turn, "truckload.pooled", (slice, state, stop) =>
            (state, new PartPlanner(slice.Part, slice.Seed, stop).Compare(booked.Uses))
        );
}
