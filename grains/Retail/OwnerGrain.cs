using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Retail;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail;

namespace FreightMarket.Grains.Retail;

/// <summary>A retailer or carrier. It holds its own slice, and routes its stops when asked.</summary>
internal abstract class OwnerGrain(SiloServices silo) : ActorGrain<OwnerSlice, Nothing>(silo), IOwnerGrain
{
    public Task<Reply<OwnerPlan>> Route(Turn turn) => Step<OwnerPlan>(turn, "retail.route", (slice, _, cancellation) =>
        {
            // A slice that holds roads finds its drives first, on the silo's threads.
            slice.Travel.Roads?.Matrix(new Workers(Run.Threads, cancellation));
            return (null, RoutingSolver.Solve(slice, cancellation));
        });
}

/// <summary>A shop that collects its own goods.</summary>
[GrainType("retailer")]
internal sealed class RetailerGrain(SiloServices silo) : OwnerGrain(silo), IRetailerGrain;

/// <summary>A depot that supplies shops.</summary>
[GrainType("retail-carrier")]
internal sealed class RetailCarrierGrain(SiloServices silo) : OwnerGrain(silo), IRetailCarrierGrain;
