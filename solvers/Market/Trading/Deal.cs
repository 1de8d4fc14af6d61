using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>A bid that the coordinator could accept.</summary>
/// <param name="Answer">The holder's side. It is null for free nodes, and until the holder has answered.</param>
internal sealed record Deal(int Bidder, TradeBid Bid, Commitment? Answer)
{
    public int[] Parties => Bid.Holder is { } holder ? [Bidder, holder] : [Bidder];

    /// <summary>The free nodes that either side needs.</summary>
    public int[] Claims => [.. Bid.Commitment.Claims, .. Answer?.Claims ?? []];

    /// <summary>The change in the market's quantity.</summary>
    public double Shift => Bid.Commitment.Shift + (Answer?.Shift ?? 0);

    /// <summary>The holder's change, plus the bidder's once the holder's new quantity has moved the price.</summary>
    public double Gain(double slope) =>
        Bid.Commitment.Gain + (Answer is null ? 0 : Answer.Gain - (slope * Answer.Shift * Bid.Commitment.Shift));
}
