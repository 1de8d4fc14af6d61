using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>The market's CSV files and summary.</summary>
internal sealed class MarketReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) =>
        run.Result.Market is { } market ? [.. new MarketTables(market).All(), .. MipReport.Files(market)] : [];

    public Summary? Summarise(FinishedRun run) =>
        run.Result.Market is { } market
            ? new Summary("Market", [.. Describe(run.Scenario.Market!, market)], ByCompany(market))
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

        foreach (var sentence in new MipReport(section, market).Sentences())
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
            yield return $"Of {Words.Count(market.Unserved.Count, "unserved node")}, "
                + $"{commonest.Value:N0} for this reason: {commonest.Key}.";
        }
    }

    private static Table ByCompany(MarketResult market) =>
        Table.Of(
            "companies",
            market.Companies,
            ("company", row => row.Id),
            ("profit", row => row.Profit),
            ("share %", row => 100 * row.Share),
            ("tours", row => row.Tours.Count),
            ("stops", row => row.Tours.Sum(tour => tour.Stops.Count)),
            ("profit/hour", row => row.ProfitPerHour),
            ("km", row => row.Km),
            ("empty %", row => 100 * row.EmptyShare)
        );
}
