namespace FreightMarket.Solvers.Market.Trading;

/// <summary>Chooses which of a trade round's deals are made.</summary>
internal static class Clearing
{
    /// <summary>
    /// Makes deals from the largest gain down. A firm makes at most one deal a round and a free node goes only once, so
    /// earlier deals affect a deal only through the price. Each deal is valued again at that price.
    /// </summary>
    public static OrderedDictionary<Deal, DealValue> Choose(
        IEnumerable<Deal> deals,
        double slope,
        double[] quantities,
        double leastGain
    )
    {
        var made = new OrderedDictionary<Deal, DealValue>();
        var busy = new HashSet<int>();
        var claimed = new HashSet<int>();
        var shift = 0.0;
        foreach (var deal in deals.OrderByDescending(deal => deal.Value(slope, quantities).Gain))
        {
            var value = deal.Value(slope, quantities, shift);
            if (value.Gain > leastGain && !busy.Overlaps(deal.Parties) && !claimed.Overlaps(deal.Claims))
            {
                made.Add(deal, value);
                busy.UnionWith(deal.Parties);
                claimed.UnionWith(deal.Claims);
                shift += deal.Shift;
            }
        }

        return made;
    }
}
