using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.GrainInterfaces.Market;

/// <summary>The coordinator: it knows who holds each node, and runs the auction and the trade rounds.</summary>
[Alias("market-coordinator")]
internal interface IMarketGrain : ICoordinatorGrain<MarketInput, MarketOutcome>;
