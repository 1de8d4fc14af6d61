using System.Text.Json.Serialization;

namespace FreightMarket.Model.Market;

/// <summary>The means over a market's days. A figure that is null on some days is the mean over the others.</summary>
internal sealed record MarketMean
{
    public required double TotalProfit { get; init; }

    public required double Discounts { get; init; }

    public required double Price { get; init; }

    public double? Herfindahl { get; init; }

    public double Quantity { get; init; }

    public double ShipperSurplus { get; init; }

    public double Welfare { get; init; }

    public double? NetWelfare { get; init; }

    public double? NetPrice { get; init; }

    public double? DiscountsUnserved { get; init; }

    public double? Km { get; init; }

    public double? EmptyKm { get; init; }

    public double? ServedShare { get; init; }

    public IReadOnlyList<CompanyMean> Companies { get; init; } = [];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FirmResult>? Firms { get; init; }

    /// <summary>There must be a day, and all must list the same companies.</summary>
    public static MarketMean Of(IReadOnlyList<MarketDay> days)
    {
        CompanyMean MeanOf(CompanyDay company, int position) =>
            new(
                company.Id,
                days.Average(day => day.Companies[position].NetProfit),
                days.Average(day => day.Companies[position].Share),
                days.Average(day => day.Companies[position].BidShare)
            );

        return new MarketMean
        {
            TotalProfit = days.Average(day => day.TotalProfit),
            Discounts = days.Average(day => day.Discounts),
            Price = days.Average(day => day.Price),
            Herfindahl = days.Average(day => day.Herfindahl),
            Quantity = days.Average(day => day.Quantity),
            ShipperSurplus = days.Average(day => day.ShipperSurplus),
            Welfare = days.Average(day => day.Welfare),
            NetWelfare = days.Average(day => day.NetWelfare),
            NetPrice = days.Average(day => day.NetPrice),
            DiscountsUnserved = days.Average(day => day.DiscountsUnserved),
            Km = days.Average(day => day.Km),
            EmptyKm = days.Average(day => day.EmptyKm),
            ServedShare = days.Average(day => day.ServedShare),
            Companies = [.. days[0].Companies.Select(MeanOf)],
        };
    }

    public IEnumerable<Figure> Figures() =>
        [
            new("market.mean.totalProfit", TotalProfit),
            new("market.mean.discounts", Discounts),
            new("market.mean.price", Price),
            new("market.mean.herfindahl", Herfindahl),
            new("market.mean.quantity", Quantity),
            new("market.mean.shipperSurplus", ShipperSurplus),
            new("market.mean.welfare", Welfare),
            new("market.mean.netWelfare", NetWelfare),
            new("market.mean.netPrice", NetPrice),
            new("market.mean.discountsUnserved", DiscountsUnserved),
            new("market.mean.km", Km),
            new("market.mean.emptyKm", EmptyKm),
            new("market.mean.servedShare", ServedShare),
            .. Companies.SelectMany(CompanyFigures.Of),
            .. CompanyFigures.OfMeans(Firms),
        ];
}

/// <summary>A company's means. A day outside the market counts with a net profit of 0.</summary>
internal sealed record CompanyMean(string Id, double NetProfit, double? Share, double? BidShare);
