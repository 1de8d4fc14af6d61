using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>
/// Holds the firms' figures to the sums of their companies' figures. A result may leave the firms out.
/// </summary>
internal sealed class FirmCheck(MarketSection market, Verdict verdict)
{
    private const string Rule = "market.firm";

    private readonly int[][] _firms = market.Firms();

    public void CheckLastDay(MarketResult result)
    {
        if (!CheckRows(result.Firms, [result.Days[^1]], "on the last day"))
        {
            return;
        }

        foreach (var firm in result.Firms!)
        {
            var companies = (result.Companies ?? []).Where(company => firm.Companies.Contains(company?.Id)).ToList();
            verdict.MatchIfGiven(Rule, $"the distance of {firm.Id}", firm.Km, companies.Sum(company => company.Km));
            verdict.MatchIfGiven(
                Rule,
                $"the empty distance of {firm.Id}",
                firm.EmptyKm,
                companies.Sum(company => company.EmptyKm)
            );
        }
    }

    /// <summary>Holds the rows to the means over the days, and returns whether they list the right firms.</summary>
    public bool CheckRows(IReadOnlyList<FirmResult>? rows, IReadOnlyList<MarketDay> days, string when)
    {
        if (rows is null)
        {
            return false;
        }

        if (rows.Count != _firms.Length || !rows.Zip(_firms, Describes).All(matches => matches))
        {
            verdict.Break(
                Rule,
                $"{when}, the firms are not the scenario's, in order, with their companies and strategies"
            );
            return false;
        }

        foreach (var (row, firm) in rows.Zip(_firms))
        {
            void Match(string what, double reported, Func<MarketDay, CompanyDay, double> figure, int count) =>
                verdict.Match(
                    Rule,
                    $"{when}, {row.Id}'s {what}",
                    reported,
                    firm.Sum(company => days.Sum(day => figure(day, day.Companies[company]))) / count
                );

            Match("profit", row.Profit, (_, company) => company.Profit, days.Count);
            Match("sum of payments", row.Payments, (_, company) => company.Payments, days.Count);
            Match("sum of discounts", row.Discounts, (_, company) => company.Discounts, days.Count);
            Match("net profit", row.NetProfit, (_, company) => company.NetProfit, days.Count);
            Match("quantity", row.Quantity, (day, company) => day.Quantity * company.Share ?? 0, days.Count);
            Match(
                "share in per cent",
                100 * row.Share ?? 0,
                (_, company) => 100 * company.Share ?? 0,
                Math.Max(1, days.Count(day => day.Quantity > 0))
            );
        }

        return true;
    }

    private bool Describes(FirmResult? row, int[] firm)
    {
        var companies = Array.ConvertAll(firm, company => market.Companies[company]);
        return row?.Id == (companies[0].Owner ?? companies[0].Id)
            && row.Companies?.SequenceEqual(companies.Select(company => company.Id)) == true
            && row.Strategy == companies.Max(company => company.Strategy);
    }
}
