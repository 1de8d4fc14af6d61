namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>Bids each node's value.</summary>
internal sealed class TruthfulStrategy : IBiddingStrategy
{
    public double[] Bid(BidRequest request) => [.. request.Nodes.Select(node => node.Value)];
}
