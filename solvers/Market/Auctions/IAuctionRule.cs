using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// How a node that is in several firms' tours is auctioned. To add a rule, implement this and list it in
/// <see cref="AuctionRules"/>.
/// </summary>
internal interface IAuctionRule
{
    /// <summary>The firm's side: what a truthful bidder would bid for each stop on offer, in their order.</summary>
    double[] TruthfulBids(TenderedTour tendered);

    /// <summary>The coordinator's side: who gets the node. The same contest must always get the same award.</summary>
    Award Decide(Contest contest);
}

/// <summary>One of the tours of a firm's plan.</summary>
/// <param name="OnOffer">The positions of the stops that need a bid.</param>
/// <param name="Paid">The discounts already paid for its other stops.</param>
internal sealed record TenderedTour(TourPlan Plan, Tour Tour, int[] OnOffer, double Paid);

internal sealed record AuctionBid(int Firm, double Amount);

/// <summary>The bids for one node, in the order of the firms.</summary>
/// <param name="MayStayOpen">Whether there is a next round in which a tie could be bid again.</param>
internal sealed record Contest(int Node, IReadOnlyList<AuctionBid> Bids, bool MayStayOpen)
{
    /// <summary>In a priced auction, a uniform draw from 0 up to 1, by which a rule may break a tie.</summary>
    public double Lot { get; init; }

    /// <summary>The highest bid of the other firms; 0 if there is none.</summary>
    public double BestRivalOf(int firm) => Bids.Max(bid => bid.Firm == firm ? 0 : bid.Amount);
}

/// <summary>The firms that may keep the node in their tours. If there are several, they bid for it again.</summary>
internal sealed record Award(IReadOnlyList<int> Leaders)
{
    /// <summary>The discount that the winner of a priced auction pays to the shipper.</summary>
    public double Price { get; init; }

    public bool IsTied => Leaders.Count > 1;

    public static Award To(int winner) => new([winner]);
}
