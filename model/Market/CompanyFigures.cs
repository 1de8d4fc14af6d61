namespace FreightMarket.Model.Market;

/// <summary>The figures of single companies, which are named like market.companies.C1.profit.</summary>
internal static class CompanyFigures
{
    private const string Prefix = "market.companies.";
    private const string MeanPrefix = "market.mean.companies.";
    private const string OfFirm = "firmNetProfit";

    public static IEnumerable<Figure> Of(CompanyResult company) =>
        [
            new($"{Prefix}{company.Id}.profit", company.Profit),
            new(NetProfitOf(company.Id), company.NetProfit),
            new($"{Prefix}{company.Id}.share", company.Share),
            new($"{Prefix}{company.Id}.quantity", company.Quantity),
        ];

    public static IEnumerable<Figure> Of(CompanyMean company) =>
        [
            new(MeanNetProfitOf(company.Id), company.NetProfit),
            new($"{MeanPrefix}{company.Id}.share", company.Share),
            new($"{MeanPrefix}{company.Id}.bidShare", company.BidShare),
        ];

    public static IEnumerable<Figure> OfLastDay(IEnumerable<FirmResult>? firms) => OfFirms(Prefix, firms);

    public static IEnumerable<Figure> OfMeans(IEnumerable<FirmResult>? firms) => OfFirms(MeanPrefix, firms);

    /// <summary>
    /// The figures that say what a company's choices earn, the most telling first. A firm of several companies counts
    /// as a whole, and the mean over the days comes before the last day.
    /// </summary>
    public static string[] PayoffsOf(string company) =>
        [
            $"{MeanPrefix}{company}.{OfFirm}",
            MeanNetProfitOf(company),
            FirmNetProfitOf(company),
            NetProfitOf(company),
            $"exchange.mean.carriers.{company}.profit",
            CarrierProfitOf(company),
        ];

    public static string CarrierProfitOf(string carrier) => $"exchange.carriers.{carrier}.profit";

    public static string FirmNetProfitOf(string company) => $"{Prefix}{company}.{OfFirm}";

    public static string MeanNetProfitOf(string company) => $"{MeanPrefix}{company}.netProfit";

    public static string NetProfitOf(string company) => $"{Prefix}{company}.netProfit";

    /// <summary>
    /// The id of the company or the exchange's carrier that a figure is about; null for any other figure.
    /// </summary>
    public static string? CompanyOf(string figure)
    {
        string[] prefixes = [Prefix, MeanPrefix, "exchange.carriers.", "exchange.mean.carriers."];
        var prefix = Array.Find(prefixes, start => figure.StartsWith(start, StringComparison.Ordinal));
        return prefix is null ? null : figure[prefix.Length..figure.LastIndexOf('.')];
    }

    /// <summary>Each company of a firm of several companies also has the net profit of the whole firm.</summary>
    private static IEnumerable<Figure> OfFirms(string prefix, IEnumerable<FirmResult>? firms) =>
        from firm in firms ?? []
        where firm.Companies.Count > 1
        from company in firm.Companies
        select new Figure($"{prefix}{company}.{OfFirm}", firm.NetProfit);
}
