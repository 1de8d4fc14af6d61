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

    /// <summary>What the deal is worth to both sides, after earlier deals have shifted the market's quantity.</summary>
    public DealValue Value(double slope, double[] quantities, double earlierShift = 0)
    {
        var bidder = new DealSide(Bid.Commitment.Gain, quantities[Bidder], Bid.Commitment.Shift);
        var holder = Answer is null ? default : new DealSide(Answer.Gain, quantities[Bid.Holder!.Value], Answer.Shift);
        return DealValue.Of(bidder.After(earlierShift, slope), holder.After(earlierShift, slope), slope);
    }
}
