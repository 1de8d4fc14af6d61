using FreightMarket.Model.Retail;

namespace FreightMarket.GrainInterfaces.Retail;

/// <summary>A retailer or a carrier, which clusters and routes its own stops.</summary>
[Alias("retail-owner")]
internal interface IOwnerGrain : IActorGrain<OwnerSlice>
{
    [Alias("route")]
    Task<Reply<OwnerPlan>> Route(Turn turn);
}

[Alias("retailer")]
internal interface IRetailerGrain : IOwnerGrain;

[Alias("retail-carrier")]
internal interface IRetailCarrierGrain : IOwnerGrain;
