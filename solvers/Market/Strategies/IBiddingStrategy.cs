using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;

namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// How a firm bids in the auction. To add a strategy, implement this and list it in <see cref="BiddingStrategies"/>.
/// It keeps nothing itself: what it wants to remember goes into its policy.
/// </summary>
internal interface IBiddingStrategy
{
    /// <summary>Chooses how to bid on a new day.</summary>
    BidPolicy Prepare(StrategyInput input);

    /// <summary>A bid for each of the nodes, in their order. The same request must always get the same bids.</summary>
    double[] Bid(BidRequest request) => [.. request.Nodes.Select(node => request.Policy.Share * node.Value)];
}

/// <summary>All that a strategy is told before a day.</summary>
/// <param name="BidShare">The share that the scenario gives the firm, if any.</param>
/// <param name="Yesterday">The strategy's policy of the day before, or null on the first day.</param>
/// <param name="Bids">The firm's bids of the day before.</param>
internal sealed record StrategyInput(
    double? BidShare,
    IAuctionRule Rule,
    AuctionDisclosure Disclosure,
    BidPolicy? Yesterday,
    IReadOnlyList<PastBid> Bids,
    Rng Rng
);

/// <summary>What a node was worth to the firm, and what it was told of its bid.</summary>
internal sealed record PastBid(double Value, BidOutcome Outcome);

/// <summary>The share of its values that a firm bids on one day, and what it has learnt before it.</summary>
internal sealed record BidPolicy(double Share, ShareScores? Scores = null);

/// <summary>All that a strategy is told in a round.</summary>
/// <param name="Nodes">The nodes of the firm's tours that need a bid, ascending.</param>
internal sealed record BidRequest(int Round, IReadOnlyList<NodeValue> Nodes, BidPolicy Policy);

/// <summary>A node of the market, and the truthful bid for it under the auction's rule.</summary>
internal sealed record NodeValue(int Node, double Value);
