using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>
/// One company over a market's days. <paramref name="FirstDay"/> and <paramref name="LastDay"/> are those that it was
/// in the market, and null if it never was. <paramref name="LateBidShare"/> is its mean over the last quarter of the
/// days. <paramref name="Company"/> has its firm's way of bidding.
/// </summary>
internal sealed record CompanyHistory(
    Company Company,
    CompanyMean Mean,
    int? FirstDay,
    int? LastDay,
    double? LateBidShare
)
{
    public static IReadOnlyList<CompanyHistory> AllOf(MarketSection section, MarketResult market)
    {
        var histories = new CompanyHistory[section.Companies.Count];
        foreach (var firm in section.Firms())
        {
            var terms = FirmMarket.TermsOf("", Array.ConvertAll(firm, company => section.Companies[company]));
            foreach (var position in firm)
            {
                histories[position] = Of(terms with { Id = section.Companies[position].Id }, position, market);
            }
        }

        return histories;
    }

    /// <summary>How many days a quarter of them is, rounded up.</summary>
    public static int Quarter(MarketResult market) => (market.Days.Count + 3) / 4;

    private static CompanyHistory Of(Company company, int position, MarketResult market) =>
        new(
            company,
            market.Mean!.Companies[position],
            market.Days.FirstOrDefault(day => day.Companies[position].Active)?.Day,
            market.Days.LastOrDefault(day => day.Companies[position].Active)?.Day,
            market.Days.TakeLast(Quarter(market)).Average(day => day.Companies[position].BidShare)
        );
}
