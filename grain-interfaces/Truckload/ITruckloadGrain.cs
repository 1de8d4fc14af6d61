using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.Model.Truckload;
using FreightMarket.Solvers.Truckload;

namespace FreightMarket.GrainInterfaces.Truckload;

/// <summary>Plans one part of the lanes: a carrier's fleets of one type, or several that share lanes.</summary>
[Alias("truckload-carrier")]
internal interface ITruckloadGrain : IActorGrain<TruckloadSlice>, IClaimantGrain
{
    /// <summary>Its trips beside the baseline, once booking has ended.</summary>
    [Alias("report")]
    Task<Reply<PartReport>> Report(Turn turn);

    /// <summary>A plan that books nothing, around the vehicles that other sections hold.</summary>
    [Alias("compare")]
    Task<Reply<TruckloadPlan>> Compare(Turn turn, BookedVehicles booked);
}

/// <summary>All that a truckload grain knows of the scenario.</summary>
internal sealed record TruckloadSlice(TruckloadPart Part, long Seed);

/// <summary>The vehicles that other sections hold, and when.</summary>
internal sealed record BookedVehicles(IReadOnlyList<FleetUse> Uses);
