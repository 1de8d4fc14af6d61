namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>Bids each node's value.</summary>
internal sealed class TruthfulStrategy : IBiddingStrategy
{
    public BidPolicy Prepare(StrategyInput input) => new(Share: 1);
}
