using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>The market's CSV files and summary.</summary>
internal sealed class MarketReport : ISectionReport
{
    private const int FirmsDescribed = 5;

    public IEnumerable<Table> Files(FinishedRun run) =>
        run.Result.Market is { } market
            ? new CoordinateColumns(run.Scenario.Market!.Nodes, run.Geography).AddTo(
                [.. new MarketTables(market).All(), .. MipReport.Files(market)],
                "node",
                "market-stops",
                "market-unserved"
            )
            : [];

    public Summary? Summarise(FinishedRun run) =>
        run.Result.Market is { } market
            ? new Summary(
                market.Days.Count > 1 ? "The market's last day" : "Market",
                [.. Describe(run.Scenario.Market!, market)],
                ByCompany(run.Scenario.Market!, market)
            )
            : null;

    private static IEnumerable<string> Describe(MarketSection section, MarketResult market)
    {
        var served = $"{section.Nodes.Count - market.Unserved.Count:N0} of {Words.Count(section.Nodes.Count, "node")}";
        var freight = market.ServedShare is { } share ? $" and {100 * share:0.#}% of the freight" : "";
        yield return $"Total profit is {market.TotalProfit:N2} at a "
            + $"price of {market.Price:N2}, from {served}{freight}.";

        var rounds = Words.Count(market.Rounds.Count, "round");
        var state = market.Equilibrium
            ? $"an equilibrium: no basic move or transfer gains more than {section.Tolerance}"
            : $"not an equilibrium: a basic move or transfer would gain {Cells.Readable(market.LargestGain)}";
        yield return (section.Rule, market.RoundLimitReached) switch
        {
            (MarketRule.Central, _) => $"One planner chose every tour. Among rivals, the plan is {state}.",
            (_, true) =>
                $"The bidding had not ended at the limit of {rounds} (market.maxRounds). The result is {state}.",
            _ => $"The bidding ended after {rounds}. The result is {state}.",
        };

        foreach (var sentence in DescribeMoney(section, market).Concat(new MipReport(section, market).Sentences()))
        {
            yield return sentence;
        }

        var replying = market.Companies.Where(company => company.BestReply is not null).ToList();
        if (replying.Count > 0)
        {
            var found = replying.Max(row => row.BestReply!.Profit - row.Profit);
            var possible = replying.Max(row => row.BestReply!.UpperBound - row.Profit);
            yield return $"The exact best replies of {replying.Count:N0} of the "
                + $"{market.Companies.Count:N0} companies gain up to {Math.Max(0, found):N2}"
                + (possible > found + 0.005 ? $", and might gain {possible:N2} with a larger market.mipBudget." : ".");
        }

        if (market.Unserved.Count > 0)
        {
            var commonest = market.Unserved.CountBy(node => node.Reason).MaxBy(reason => reason.Value);
            var unserved = $"{Words.Count(market.Unserved.Count, "node")} went unserved";
            yield return commonest.Value == market.Unserved.Count
                ? $"{unserved}: {commonest.Key}."
                : $"{unserved}. The commonest reason, for {commonest.Value:N0} of them: {commonest.Key}.";
        }
    }

    private static IEnumerable<string> DescribeMoney(MarketSection section, MarketResult market)
    {
        if (section.Auction.IsPriced() && section.Rule != MarketRule.Central)
        {
            yield return DescribeAuction(section, market);
        }

        var deals = market.Rounds.SelectMany(round => round.Bids).Where(bid => bid.IsPaidDeal()).ToList();
        if (deals.Count > 0)
        {
            yield return $"In {Words.Count(deals.Count, "deal")}, rivals paid each other "
                + $"{deals.Sum(deal => Math.Abs(deal.Price!.Value)):N2} "
                + $"and shared a gain of {deals.Sum(deal => deal.Amount - deal.Ask):N2}.";
        }

        var results = market.Companies.ToDictionary(company => company.Id);
        foreach (var firm in section.Firms().Where(firm => firm.Length > 1).Take(FirmsDescribed))
        {
            var first = section.Companies[firm[0]];
            var netProfit = firm.Sum(company => results[section.Companies[company].Id].NetProfit);
            var payer = results[first.Id].Payments is null or 0 ? "" : $"; their payments stand under {first.Id}";
            yield return $"The {firm.Length} companies of {first.Owner} have a net profit of {netProfit:N2}{payer}.";
        }

        if (market.Welfare is { } welfare)
        {
            var why = section.PriceSlope == 0 && market.ShipperSurplus == 0 ? ", since the price is fixed" : "";
            yield return $"Welfare is {welfare:N2}. The shippers' surplus is {market.ShipperSurplus:N2}{why}.";
        }
    }

    private static string DescribeAuction(MarketSection section, MarketResult market)
    {
        var won = market
            .Rounds.Where(round => round.Kind == RoundKind.Auction)
            .SelectMany(round => round.Bids)
            .Where(bid => bid.Won)
            .ToList();
        var unserved = market.Unserved.Select(node => node.Node).ToHashSet();
        var wasted = won.FindAll(bid => bid.Price > 0 && unserved.Contains(bid.Nodes[0]));
        var nodes = Words.Count(wasted.Count, "node");
        var waste = wasted.Count == 0 ? "" : $", {wasted.Sum(bid => bid.Price):N2} of it for {nodes} left unserved";
        var opening = $"In the {Json.Name(section.Auction)} auction";
        return won.Count == 0
            ? $"{opening}, nobody bid for a node."
            : $"{opening}, the winners of {Words.Count(won.Count, "node")} bid {won.Sum(bid => bid.Amount):N2} "
                + $"and paid shippers {market.Discounts:N2} in discounts{waste}.";
    }

    private static Table ByCompany(MarketSection section, MarketResult market)
    {
        List<(string, Func<CompanyResult, object?>)> columns =
        [
            ("company", row => row.Id),
            ("profit", row => row.Profit),
            ("share %", row => 100 * row.Share),
            ("tours", row => row.Tours.Count),
            ("stops", row => row.Tours.Sum(tour => tour.Stops.Count)),
            ("profit/hour", row => row.ProfitPerHour),
            ("km", row => row.Km),
            ("empty %", row => 100 * row.EmptyShare),
        ];
        if (market.Companies.Any(company => company.NetProfit is not null))
        {
            columns.InsertRange(2, Books(section));
        }

        if (section.Auction.IsPriced())
        {
            var strategies = section.Companies.ToDictionary(company => company.Id, StrategyName.Of);
            columns.Insert(1, ("strategy", row => strategies[row.Id]));
        }

        if (section.Companies.Any(company => company.Owner is not null))
        {
            var owners = section.Companies.ToDictionary(company => company.Id, company => company.Owner);
            columns.Insert(1, ("owner", row => owners[row.Id]));
        }

        return Table.Of("companies", market.Companies, [.. columns]);
    }

    /// <summary>The columns that lead from the profit to the net profit.</summary>
    private static IEnumerable<(string, Func<CompanyResult, object?>)> Books(MarketSection section)
    {
        yield return ("payments", row => row.Payments);
        if (section.Auction.IsPriced())
        {
            yield return ("discounts", row => row.Discounts);
        }

        if (section.Companies.Any(company => company.FixedCostPerDay > 0))
        {
            yield return ("fixed cost", row => CompanyBooks.Of(row).FixedCost);
        }

        yield return ("net profit", row => Money.Rounded(row.NetProfit));
    }
}
