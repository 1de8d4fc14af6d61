using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>
/// A market in which each firm appears as one company, under its owner's name. A firm plans, bids and pays as a whole,
/// so readers are shown this in place of its companies.
/// </summary>
internal sealed class FirmMarket
{
    private readonly int[][] _firms;
    private readonly string[] _names;

    public FirmMarket(MarketSection section, MarketResult market)
    {
        _firms = section.Firms();
        _names = Array.ConvertAll(_firms, section.NameOf);
        Section = section;
        Result = market;
        if (section.Companies.All(company => company.Owner is null))
        {
            return;
        }

        var results = market.Companies.ToDictionary(company => company.Id);
        MarketDay[] days = [.. market.Days.Select(day => day with { Companies = Merged(day.Companies, DayOf) })];
        Unit = "firm";
        Section = section with { Companies = Merged(section.Companies, TermsOf) };
        Result = market with
        {
            Companies = Merged([.. section.Companies.Select(company => results[company.Id])], ResultOf),
            Days = days,
            Mean = days.Length > 0 ? MarketMean.Of(days) : null,
        };
    }

    /// <summary>What a row is called.</summary>
    public string Unit { get; } = "company";

    public MarketSection Section { get; }

    public MarketResult Result { get; }

    /// <summary>A firm bids by the strategy, share and ring that any of its companies gives.</summary>
    public static Company TermsOf(string name, Company[] companies) =>
        companies[0] with
        {
            Id = name,
            Owner = null,
            Strategy = companies.Max(company => company.Strategy),
            BidShare = companies.Max(company => company.BidShare),
            Ring = companies.Select(company => company.Ring).Max(StringComparer.Ordinal),
            FixedCostPerDay = companies.Sum(company => company.FixedCostPerDay),
        };

    private T[] Merged<T>(IReadOnlyList<T> companies, Func<string, T[], T> merge) =>
        [.. _names.Zip(_firms, (name, firm) => merge(name, Array.ConvertAll(firm, company => companies[company])))];

    private static CompanyDay DayOf(string name, CompanyDay[] rows) =>
        new()
        {
            Id = name,
            Active = rows.Any(row => row.Active),
            Profit = rows.Sum(row => row.Profit),
            Payments = rows.Sum(row => row.Payments),
            Discounts = rows.Sum(row => row.Discounts),
            NetProfit = rows.Sum(row => row.NetProfit),
            Share = Sum(rows, row => row.Share),
            BidShare = rows.Max(row => row.BidShare),
        };

    private static CompanyResult ResultOf(string name, CompanyResult[] rows)
    {
        var profit = rows.Sum(row => row.Profit);
        var minutes = rows.SelectMany(row => row.Tours).Sum(tour => tour.Minutes);
        var km = Sum(rows, row => row.Km);
        return new CompanyResult
        {
            Id = name,
            Profit = profit,
            Payments = Sum(rows, row => row.Payments),
            Discounts = Sum(rows, row => row.Discounts),
            NetProfit = Sum(rows, row => row.NetProfit),
            Share = Sum(rows, row => row.Share),
            ProfitPerHour = minutes > 0 ? 60 * profit / minutes : null,
            Km = km,
            EmptyShare = km > 0 ? Sum(rows, row => row.EmptyKm) / km : null,
            LargestGain = rows[0].LargestGain,
            Tours = [.. rows.SelectMany(row => row.Tours)],
        };
    }

    private static double? Sum<T>(T[] rows, Func<T, double?> figure) =>
        rows.All(row => figure(row) is null) ? null : rows.Sum(figure);
}
