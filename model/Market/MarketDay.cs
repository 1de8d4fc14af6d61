using System.Text.Json.Serialization;

namespace FreightMarket.Model.Market;

/// <summary>All that is kept of a day. Its figures mean what those of <see cref="MarketResult"/> do.</summary>
internal sealed record MarketDay
{
    /// <summary>Counted from 1.</summary>
    public required int Day { get; init; }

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

    /// <summary>The number of bids that were cut to their company's cash plus the value.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int BidsCut { get; init; }

    /// <summary>Whether maxRounds ended the day's bidding.</summary>
    public bool RoundLimitReached { get; init; }

    /// <summary>Every company of the scenario, in its order, whether or not it is in the market.</summary>
    public IReadOnlyList<CompanyDay> Companies { get; init; } = [];

    /// <summary>Null if no company has an owner, because the firms would then only repeat the companies.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FirmResult>? Firms { get; init; }
}

/// <summary>One company's day.</summary>
internal sealed record CompanyDay
{
    public required string Id { get; init; }

    /// <summary>Whether it is in the market: it has entered, and has not left.</summary>
    public bool Active { get; init; } = true;

    public double Profit { get; init; }

    public double Payments { get; init; }

    public double Discounts { get; init; }

    public required double NetProfit { get; init; }

    /// <summary>Of the market's quantity; null if nothing is carried.</summary>
    public double? Share { get; init; }

    /// <summary>The share of its values that it bids; null outside the market, or without a priced auction.</summary>
    public double? BidShare { get; init; }
}
