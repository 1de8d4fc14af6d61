using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Grains.Market;

/// <summary>A bid, with its holder's side if it has a holder.</summary>
internal sealed record Deal(int Bidder, TradeBid Bid, Commitment? Answer)
{
    public int[] Parties => Bid.Holder is { } holder ? [Bidder, holder] : [Bidder];

    public int[] Claims => [.. Bid.Commitment.Claims, .. Answer?.Claims ?? []];

    public double Shift => Bid.Commitment.Shift + (Answer?.Shift ?? 0);

    /// <summary>The holder's change, plus the bidder's once the holder's new quantity has moved the price.</summary>
    public double Gain(double slope) =>
        Bid.Commitment.Gain + (Answer is null ? 0 : Answer.Gain - (slope * Answer.Shift * Bid.Commitment.Shift));
}

internal static class Clearing
{
    /// <summary>
    /// Makes deals from the largest gain down. A company makes one a round and a free node goes once, so each is worth
    /// just what was bid, less what the deals before it did to the price. Every deal therefore raises the potential,
    /// and the rounds must end.
    /// </summary>
    public static List<Deal> Choose(IEnumerable<Deal> deals, double slope, double leastGain)
    {
        var made = new List<Deal>();
        var busy = new HashSet<int>();
        var claimed = new HashSet<int>();
        var shift = 0.0;
        foreach (var deal in deals.OrderByDescending(deal => deal.Gain(slope)))
        {
            if (
                deal.Gain(slope) - (slope * shift * deal.Shift) > leastGain
                && !busy.Overlaps(deal.Parties)
                && !claimed.Overlaps(deal.Claims)
            )
            {
                made.Add(deal);
                busy.UnionWith(deal.Parties);
                claimed.UnionWith(deal.Claims);
                shift += deal.Shift;
            }
        }

        return made;
    }
}
