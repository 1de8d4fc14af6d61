namespace FreightMarket.Solvers.Market.Strategies;

internal sealed class TruthfulStrategy : IBiddingStrategy
{
    public BidPolicy Prepare(StrategyInput input) => new(Share: 1);
}
