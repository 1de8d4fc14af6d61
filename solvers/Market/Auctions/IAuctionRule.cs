using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// How a node that is in several firms' tours is auctioned. To add a rule, implement this and list it in
/// <see cref="AuctionRules"/>.
/// </summary>
internal interface IAuctionRule
{
    /// <summary>The firm's side: what a truthful bidder would bid for each stop of one of its tours.</summary>
    double[] TruthfulBids(Tour tour, MarketSection terms);

    /// <summary>The coordinator's side: who gets the node. The same contest must always get the same award.</summary>
    Award Decide(Contest contest);
}

/// <summary>One firm's bid for one node.</summary>
internal sealed record AuctionBid(int Firm, double Amount);

/// <summary>The bids for one node, in the order of the firms.</summary>
/// <param name="MayStayOpen">Whether there is a next round in which a tie could be bid again.</param>
internal sealed record Contest(int Node, IReadOnlyList<AuctionBid> Bids, bool MayStayOpen);

/// <summary>The firms that may keep the node in their tours. If there are several, they bid for it again.</summary>
internal sealed record Award(IReadOnlyList<int> Leaders)
{
    public bool IsTied => Leaders.Count > 1;

    public static Award To(int winner) => new([winner]);
}
