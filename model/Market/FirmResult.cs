using System.Text.Json.Serialization;

namespace FreightMarket.Model.Market;

/// <summary>The sums of a firm's companies' figures, for one day or as means over the days.</summary>
internal sealed record FirmResult
{
    /// <summary>The owner's name, or the id of a company that has no owner.</summary>
    public required string Id { get; init; }

    public required IReadOnlyList<string> Companies { get; init; }

    public CompanyStrategy Strategy { get; init; }

    public double Profit { get; init; }

    public double Payments { get; init; }

    public double Discounts { get; init; }

    public double NetProfit { get; init; }

    public double Quantity { get; init; }

    public double? Share { get; init; }

    /// <summary>Distances are kept by company only for the last day, so a row or a mean has none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Km { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EmptyKm { get; init; }

    /// <summary>Each firm's mean figures over these days, whose rows list the scenario's companies in order.</summary>
    public static FirmResult[] AllOf(MarketSection market, IReadOnlyList<MarketDay> days) =>
        Array.ConvertAll(market.Firms(), firm =>
        {
            double Mean(Func<CompanyDay, double> figure) =>
                days.Average(day => firm.Sum(company => figure(day.Companies[company])));
            double? ShareOn(MarketDay day) =>
                day.Quantity > 0 ? firm.Sum(company => day.Companies[company].Share) : null;
            return new FirmResult
            {
                Id = market.NameOf(firm),
                Companies = Array.ConvertAll(firm, company => market.Companies[company].Id),
                Strategy = firm.Max(company => market.Companies[company].Strategy),
                Profit = Mean(row => row.Profit),
                Payments = Mean(row => row.Payments),
                Discounts = Mean(row => row.Discounts),
                NetProfit = Mean(row => row.NetProfit),
                Quantity = days.Average(day => Numbers.Tidy(day.Quantity * ShareOn(day) ?? 0)),
                Share = days.Average(ShareOn),
            };
        });
}
