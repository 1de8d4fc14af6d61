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

    /// <summary>A bid for each of the lots, in their order. The same request must always get the same bids.</summary>
    double[] Bid(BidRequest request) => [.. request.Lots.Select(lot => request.Policy.Share * lot.Value)];
}

/// <summary>All that a strategy is told before a day.</summary>
/// <param name="BidShare">The share that the scenario gives the firm, if any.</param>
/// <param name="Yesterday">The strategy's policy of the day before, or null on the first day.</param>
/// <param name="Bids">The firm's bids of the day before.</param>
/// <param name="Earned">The firm's net profit of the day before, without its fixed costs.</param>
internal sealed record StrategyInput(
    double? BidShare,
    IAuctionRule Rule,
    BidPolicy? Yesterday,
    IReadOnlyList<BidOutcome> Bids,
    double Earned,
    Rng Rng
);

/// <summary>The share of its values that a firm bids on one day, and what it has learnt before it.</summary>
internal sealed record BidPolicy(double Share, LearnerMemory? Memory = null);

/// <summary>All that a strategy is told in a round.</summary>
/// <param name="Lots">The lots that the firm's tours need, each with the truthful bid for it.</param>
internal sealed record BidRequest(int Round, IReadOnlyList<LotBid> Lots, BidPolicy Policy);
