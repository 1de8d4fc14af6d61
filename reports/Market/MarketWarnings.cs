using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>What happened in a market that its user would not expect, and that could mislead a study.</summary>
internal static class MarketWarnings
{
    public static IEnumerable<string> Of(MarketSection? section, MarketResult? market)
    {
        if (section?.HasPricedAuction() != true || market is null)
        {
            yield break;
        }

        var unserved = market.Unserved.Select(row => row.Node).ToHashSet();
        var stranded = market
            .Rounds.Where(round => round.Kind == RoundKind.Auction)
            .SelectMany(round => round.Bids)
            .Count(bid => bid.Won && unserved.Contains(bid.Nodes[0]));
        var days = market.Days.Count(day => day.DiscountsUnserved > 0);
        if (section.Lots == MarketLots.Nodes && (stranded > 0 || days > 0))
        {
            var what =
                market.Days.Count > 1 && days > 0
                    ? $"on {days:N0} of {market.Days.Count:N0} days, companies paid for nodes that ended unserved "
                        + $"({market.Mean?.DiscountsUnserved:N2} a day)"
                    : $"{Words.Count(stranded, "node")} won in the auction ended unserved";
            yield return $"{what}. Nodes are sold one by one, so a company can win a pickup without its delivery. "
                + "To sell whole tours instead, set market.lots=tours";
        }

        if (market.Days.Sum(day => day.BidsCut) is > 0 and var cut)
        {
            yield return $"{Words.Count(cut, "bid")} passed the bidder's cash plus the value, "
                + $"and {(cut == 1 ? "was" : "were")} cut to that sum";
        }
    }
}
