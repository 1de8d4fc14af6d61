using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>Holds the figures of a day's row against each other, and against the scenario.</summary>
internal sealed class DayRowCheck(MarketSection market, long seed, Verdict verdict)
{
    private const string Rule = "market.day";

    private readonly int[][] _firms = market.Firms();

    public void Check(MarketDay day, bool[] active)
    {
        CheckTotals(day, active);
        CheckShares(day);
        foreach (var firm in _firms)
        {
            var strategy = firm.Max(company => market.Companies[company].Strategy);
            var bidShare = firm.Max(company => market.Companies[company].BidShare);
            foreach (var company in firm)
            {
                CheckBooks(day, company, active[company]);
                CheckBidShare(day, day.Companies[company], active[company] ? strategy : null, bidShare);
            }
        }
    }

    private void CheckTotals(MarketDay day, bool[] active)
    {
        var draws = new DayDraws(market, seed, day.Day);
        var demand = market.Nodes.Sum(node => draws.DemandFactor(node.Id) * (node.Production + node.Attraction));
        var surplus = market.PriceSlope * day.Quantity * day.Quantity / 2;
        var received = day.Companies.Sum(company => Math.Max(0, company.Payments));
        var paid = day.Companies.Sum(company => Math.Max(0, -company.Payments));
        verdict.AtMost(Rule, $"on day {day.Day}, the quantity", day.Quantity, demand * (1 + 1e-9));
        Match(day, "the total profit", day.TotalProfit, day.Companies.Sum(company => company.Profit));
        Match(day, "the sum of all discounts", day.Discounts, day.Companies.Sum(company => company.Discounts));
        Match(day, "the payments received, which must also be paid,", received, paid);
        Match(day, "the price", day.Price, market.BenefitPerUnit - (market.PriceSlope * day.Quantity));
        Match(day, "the shippers' surplus", day.ShipperSurplus, surplus + day.Discounts);
        Match(day, "the welfare", day.Welfare, day.TotalProfit + surplus);

        void MatchIfGiven(string what, double? reported, double recomputed) =>
            verdict.MatchIfGiven(Rule, $"on day {day.Day}, {what}", reported, recomputed);
        var fixedCosts = market
            .Companies.Where((_, company) => active[company])
            .Sum(company => company.FixedCostPerDay);
        MatchIfGiven("the net welfare", day.NetWelfare, day.Welfare - fixedCosts);
        MatchIfGiven("the net price", day.NetPrice, day.Price - (day.Discounts / day.Quantity));
        MatchIfGiven("the served share in per cent", 100 * day.ServedShare, 100 * day.Quantity / demand);
        verdict.AtMost(
            Rule,
            $"on day {day.Day}, the sum of discounts for unserved nodes",
            day.DiscountsUnserved ?? 0,
            day.Discounts + Verdict.Rounding
        );
        verdict.AtMost(
            Rule,
            $"on day {day.Day}, the empty distance",
            day.EmptyKm ?? 0,
            (day.Km ?? 0) + Verdict.Rounding
        );
    }

    // In per cent, since half a cent would be a wide margin on a share.
    private void CheckShares(MarketDay day)
    {
        var firmShares = _firms.Select(firm => firm.Sum(company => day.Companies[company].Share ?? 0)).ToList();
        var herfindahl = firmShares.Sum(share => share * share);
        Match(day, "the sum of the shares in per cent", 100 * firmShares.Sum(), day.Quantity > 0 ? 100 : 0);
        Match(day, "the Herfindahl index in per cent", 100 * day.Herfindahl ?? 0, 100 * herfindahl);
    }

    private void CheckBooks(MarketDay day, int company, bool isActive)
    {
        var row = day.Companies[company];
        var fixedCost = isActive ? market.Companies[company].FixedCostPerDay : 0;
        Match(day, $"{row.Id}'s net profit", row.NetProfit, row.Profit + row.Payments - row.Discounts - fixedCost);
        if (row.Active != isActive)
        {
            Break(day, $"{row.Id} is {(isActive ? "in" : "out of")} the market by its first day and its cash");
        }

        if (!isActive && row is not { Profit: 0, Payments: 0, Discounts: 0, Share: null or 0 })
        {
            Break(day, $"{row.Id} does business, though it is not in the market");
        }

        if (row.Discounts < 0 || (row.Discounts > 0 && !market.HasPricedAuction()))
        {
            Break(day, $"{row.Id} has discounts below 0, or without a priced auction");
        }

        if (row.Payments != 0 && !market.Rule.HasTradeRounds())
        {
            Break(day, $"{row.Id} has payments, though there are no trade rounds");
        }
    }

    /// <summary>The strategy is null for a company that is not in the market.</summary>
    private void CheckBidShare(MarketDay day, CompanyDay row, CompanyStrategy? strategy, double? given)
    {
        var isPossible = (market.HasPricedAuction() ? strategy : null) switch
        {
            null => row.BidShare is null,
            CompanyStrategy.Truthful => row.BidShare is 1,
            CompanyStrategy.Shade => row.BidShare == given,
            CompanyStrategy.Learning => row.BidShare is >= 0 and <= 1,
            _ => row.BidShare is null or >= 0,
        };
        if (!isPossible)
        {
            Break(day, $"{row.Id}'s bid share is not one that its strategy gives");
        }
    }

    private void Match(MarketDay day, string what, double reported, double recomputed) =>
        verdict.Match(Rule, $"on day {day.Day}, {what}", reported, recomputed);

    private void Break(MarketDay day, string what) => verdict.Break(Rule, $"on day {day.Day}, {what}");
}
