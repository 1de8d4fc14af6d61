namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// How a firm bids in the auction. To add a strategy, implement this and list it in <see cref="BiddingStrategies"/>.
/// </summary>
internal interface IBiddingStrategy
{
    /// <summary>A bid for each of the nodes, in their order. The same request must always get the same bids.</summary>
    double[] Bid(BidRequest request);
}

/// <summary>All that a strategy is told.</summary>
/// <param name="Nodes">The nodes of the firm's tours, ascending.</param>
internal sealed record BidRequest(int Round, IReadOnlyList<NodeValue> Nodes);

/// <summary>A node of the market, and the truthful bid for it under the auction's rule.</summary>
internal sealed record NodeValue(int Node, double Value);
