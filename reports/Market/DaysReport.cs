using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>The CSV files and the summary of a market of several days.</summary>
internal sealed class DaysReport : ISectionReport
{
    public const string Title = "The market, day by day";

    private const int MostNamed = 5;

    public IEnumerable<Table> Files(FinishedRun run) =>
        run.Result.Market is { Days.Count: > 1 } market
            ? [Days(market), CompanyDays(market), Means(CompanyHistory.AllOf(run.Scenario.Market!, market))]
            : [];

    public Summary? Summarise(FinishedRun run)
    {
        if (run.Result.Market is not { Days.Count: > 1 } market)
        {
            return null;
        }

        var firms = new FirmMarket(run.Scenario.Market!, market);
        var section = firms.Section;
        market = firms.Result;
        var companies = CompanyHistory.AllOf(section, market);
        string?[] sentences =
        [
            MarketReport.DescribeNetWelfare(market.Mean!.NetWelfare, market.Mean.Welfare, " a day"),
            Means(section, market),
            Learners(firms, companies),
            Entries(companies),
            Exits(market, companies),
            Concentration(market),
            RoundLimits(market),
        ];
        return new Summary(Title, [.. sentences.OfType<string>()], ByFirm(firms, companies));
    }

    private static string Means(MarketSection section, MarketResult market)
    {
        var mean = market.Mean!;
        var discounts = section.Auction.IsPriced()
            ? $", and shippers get {mean.Discounts:N2} a day in the {Json.Name(section.Auction)} auction"
            : "";
        return $"Over {market.Days.Count:N0} days, at a mean price of {mean.Price:N2}, "
            + $"total profit is {mean.TotalProfit:N2} a day{discounts}.";
    }

    private static string? Learners(FirmMarket firms, IReadOnlyList<CompanyHistory> companies)
    {
        var market = firms.Result;
        var lot = firms.Section.Lots == MarketLots.Tours ? "tour" : "node";
        var shares = companies
            .Where(history => history.Company.Strategy == CompanyStrategy.Learning)
            .Select(history => history.LateBidShare)
            .OfType<double>()
            .ToList();
        var who = shares.Count == 1 ? "the learner bids" : $"the {shares.Count:N0} learners bid";
        return shares.Count == 0
            ? null
            : $"In the last quarter, from day {market.Days.Count - CompanyHistory.Quarter(market) + 1:N0}, "
                + $"{who} {shares.Average():0.00} of a {lot}'s value on average.";
    }

    private static string? Entries(IReadOnlyList<CompanyHistory> companies) =>
        Events(
            "Entered late",
            companies
                .Where(history => history.FirstDay > 1)
                .OrderBy(history => history.FirstDay)
                .Select(history => $"{history.Company.Id} on day {history.FirstDay:N0}")
        );

    private static string? Exits(MarketResult market, IReadOnlyList<CompanyHistory> companies) =>
        Events(
            "Ran out of cash and left",
            companies
                .Where(history => history.LastDay < market.Days.Count)
                .OrderBy(history => history.LastDay)
                .Select(history => $"{history.Company.Id} after day {history.LastDay:N0}")
        );

    private static string? Events(string what, IEnumerable<string> events) =>
        events.ToList() is [_, ..] all ? $"{what}: {Words.FirstFew(all, MostNamed, ", ", ", ")}." : null;

    private static string? Concentration(MarketResult market)
    {
        var quarter = CompanyHistory.Quarter(market);
        var early = market.Days.Take(quarter).Average(day => day.Herfindahl);
        var late = market.Days.TakeLast(quarter).Average(day => day.Herfindahl);
        var first = quarter == 1 ? "on the first day" : $"over the first {quarter:N0} days";
        var last = quarter == 1 ? "on the last" : $"over the last {quarter:N0}";
        return early is null || late is null
            ? null
            : $"A day's Herfindahl index is {early:0.00} {first}, and {late:0.00} {last}.";
    }

    private static string? RoundLimits(MarketResult market) =>
        market.Days.Count(day => day.RoundLimitReached) is > 0 and var days
            ? $"On {Words.Count(days, "day")}, the bidding had not ended at market.maxRounds."
            : null;

    private static Table ByFirm(FirmMarket firms, IReadOnlyList<CompanyHistory> companies)
    {
        var (section, market) = (firms.Section, firms.Result);
        List<(string, Func<CompanyHistory, object?>)> columns =
        [
            (firms.Unit, row => row.Company.Id),
            ("net profit a day", row => Money.Rounded(row.Mean.NetProfit)),
            ("share %", row => 100 * row.Mean.Share),
        ];
        if (section.Auction.IsPriced())
        {
            columns.Insert(1, ("strategy", row => StrategyName.Of(row.Company)));
            columns.Add(("bid share", row => row.Mean.BidShare));
            columns.Add(("in the last quarter", row => row.LateBidShare));
        }

        if (companies.Any(history => history.FirstDay != 1 || history.LastDay != market.Days.Count))
        {
            columns.Add(("first day", row => row.FirstDay));
            columns.Add(("last day", row => row.LastDay));
        }

        return Table.Of("means", companies, [.. columns]);
    }

    private static Table Days(MarketResult market) =>
        Table.Of(
            "market-days",
            market.Days,
            ("day", row => row.Day),
            ("totalProfit", row => row.TotalProfit),
            ("price", row => row.Price),
            ("quantity", row => row.Quantity),
            ("discounts", row => row.Discounts),
            ("shipperSurplus", row => row.ShipperSurplus),
            ("welfare", row => row.Welfare),
            ("herfindahl", row => row.Herfindahl),
            ("activeCompanies", row => row.Companies.Count(company => company.Active)),
            ("roundLimitReached", row => row.RoundLimitReached),
            ("netWelfare", row => row.NetWelfare),
            ("netPrice", row => row.NetPrice),
            ("discountsUnserved", row => row.DiscountsUnserved),
            ("km", row => row.Km),
            ("emptyKm", row => row.EmptyKm),
            ("servedShare", row => row.ServedShare)
        );

    private static Table CompanyDays(MarketResult market) =>
        Table.Of(
            "market-company-days",
            market.Days.SelectMany(day => day.Companies.Select(company => (day.Day, Company: company))),
            ("day", row => row.Day),
            ("company", row => row.Company.Id),
            ("active", row => row.Company.Active),
            ("profit", row => row.Company.Profit),
            ("payments", row => row.Company.Payments),
            ("discounts", row => row.Company.Discounts),
            ("netProfit", row => row.Company.NetProfit),
            ("share", row => row.Company.Share),
            ("bidShare", row => row.Company.BidShare)
        );

    private static Table Means(IReadOnlyList<CompanyHistory> companies) =>
        Table.Of(
            "market-company-means",
            companies,
            ("company", row => row.Company.Id),
            ("strategy", row => row.Company.Strategy),
            ("ring", row => row.Company.Ring),
            ("firstDay", row => row.FirstDay),
            ("lastDay", row => row.LastDay),
            ("netProfit", row => row.Mean.NetProfit),
            ("share", row => row.Mean.Share),
            ("bidShare", row => row.Mean.BidShare),
            ("lastQuarterBidShare", row => row.LateBidShare)
        );
}
