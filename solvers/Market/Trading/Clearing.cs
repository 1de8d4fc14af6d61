namespace FreightMarket.Solvers.Market.Trading;

/// <summary>Chooses which of a trade round's deals are made.</summary>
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
