namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>Bids a fixed share of each node's value.</summary>
internal sealed class ShadeStrategy : IBiddingStrategy
{
    public BidPolicy Prepare(StrategyInput input) => new(input.BidShare!.Value);
}
