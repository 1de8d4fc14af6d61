using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Retail;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail;

namespace FreightMarket.Grains.Retail;

internal abstract class OwnerGrain(SiloServices silo) : ActorGrain<OwnerSlice, Nothing>(silo), IOwnerGrain
{
    public Task<Reply<OwnerPlan>> Route(Turn turn) =>
        Step<OwnerPlan>(turn, "retail.route", (slice, _, stop) => (null, new OwnerPlanner(slice).Plan(stop)));
}

[GrainType("retailer")]
internal sealed class RetailerGrain(SiloServices silo) : OwnerGrain(silo), IRetailerGrain;

[GrainType("retail-carrier")]
internal sealed class RetailCarrierGrain(SiloServices silo) : OwnerGrain(silo), IRetailCarrierGrain;
