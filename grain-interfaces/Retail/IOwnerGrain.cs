using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail;

namespace FreightMarket.GrainInterfaces.Retail;

/// <summary>A retailer or a carrier, which clusters and routes its own stops.</summary>
[Alias("retail-owner")]
internal interface IOwnerGrain : IActorGrain<OwnerSlice>
{
    [Alias("route")]
    Task<Reply<OwnerPlan>> Route(Turn turn);
}

/// <summary>A shop that collects its own goods.</summary>
[Alias("retailer")]
internal interface IRetailerGrain : IOwnerGrain;

/// <summary>A depot that supplies shops.</summary>
[Alias("retail-carrier")]
internal interface IRetailCarrierGrain : IOwnerGrain;
