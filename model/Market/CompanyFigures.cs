namespace FreightMarket.Model.Market;

/// <summary>The figures of single companies, which are named like market.companies.C1.profit.</summary>
internal static class CompanyFigures
{
    private const string Prefix = "market.companies.";

    public static IEnumerable<Figure> Of(CompanyResult company) =>
        [
            new($"{Prefix}{company.Id}.profit", company.Profit),
            new(NetProfitOf(company.Id), company.NetProfit),
            new($"{Prefix}{company.Id}.share", company.Share),
            new($"{Prefix}{company.Id}.quantity", company.Quantity),
        ];

    public static string NetProfitOf(string company) => $"{Prefix}{company}.netProfit";

    /// <summary>The id of the company that a figure is about; null for any other figure.</summary>
    public static string? CompanyOf(string figure) =>
        figure.StartsWith(Prefix, StringComparison.Ordinal) ? figure[Prefix.Length..figure.LastIndexOf('.')] : null;
}
