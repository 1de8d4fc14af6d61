using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace FreightMarket.Model.Exchange;

/// <summary>The figures of one day of the exchange, or their means over the days.</summary>
internal record ExchangeFigures
{
    /// <summary>The cost of the routes plus the outside cost.</summary>
    public required double TotalCost { get; init; }

    public double? RouteCost { get; init; }

    /// <summary>The sum of the prices of the unserved shipments.</summary>
    public double? OutsideCost { get; init; }

    /// <summary>What shippers pay to carriers, plus the outside cost.</summary>
    public double? ShipperSpend { get; init; }

    /// <summary>The sum of the carriers' profits; null under a dispatcher, where nobody is paid.</summary>
    public double? TotalProfit { get; init; }

    /// <summary>The mean price of the shipments that were sold at auction; null if none was.</summary>
    public double? MeanPrice { get; init; }

    /// <summary>The share of the shipments that are served; null if there are none.</summary>
    public double? ServedShare { get; init; }

    public double? Km { get; init; }

    /// <summary>The km with no shipment on board.</summary>
    public double? EmptyKm { get; init; }

    public double? EmptyShare { get; init; }

    /// <summary>The sum of the carriers' squared shares of the served shipments.</summary>
    public double? Herfindahl { get; init; }

    /// <summary>The total cost of the best plan found with every shipment known from the start.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? HindsightCost { get; init; }

    /// <summary>The share of the shipments that the plan with hindsight serves.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? HindsightServedShare { get; init; }

    /// <summary>Every carrier of the scenario, in its order.</summary>
    public IReadOnlyList<CarrierBooks> Carriers { get; init; } = [];

    /// <summary>A figure that is null on some days gets its mean over the other days.</summary>
    public static ExchangeFigures MeanOf(IReadOnlyList<ExchangeFigures> days) =>
        new()
        {
            TotalCost = days.Average(day => day.TotalCost),
            RouteCost = days.Average(day => day.RouteCost),
            OutsideCost = days.Average(day => day.OutsideCost),
            ShipperSpend = days.Average(day => day.ShipperSpend),
            TotalProfit = days.Average(day => day.TotalProfit),
            MeanPrice = days.Average(day => day.MeanPrice),
            ServedShare = days.Average(day => day.ServedShare),
            Km = days.Average(day => day.Km),
            EmptyKm = days.Average(day => day.EmptyKm),
            EmptyShare = days.Average(day => day.EmptyShare),
            Herfindahl = days.Average(day => day.Herfindahl),
            HindsightCost = days.Average(day => day.HindsightCost),
            HindsightServedShare = days.Average(day => day.HindsightServedShare),
            Carriers =
            [
                .. days[0]
                    .Carriers.Select(
                        (_, carrier) => CarrierBooks.MeanOf([.. days.Select(day => day.Carriers[carrier])])
                    ),
            ],
        };

    /// <summary>The figures of the whole exchange, by their names in result.json.</summary>
    public IEnumerable<Figure> Overall() =>
        [
            new("totalCost", TotalCost),
            new("routeCost", RouteCost),
            new("outsideCost", OutsideCost),
            new("shipperSpend", ShipperSpend),
            new("totalProfit", TotalProfit),
            new("meanPrice", MeanPrice),
            new("servedShare", ServedShare),
            new("km", Km),
            new("emptyKm", EmptyKm),
            new("emptyShare", EmptyShare),
            new("herfindahl", Herfindahl),
            new("hindsightCost", HindsightCost),
            new("hindsightServedShare", HindsightServedShare),
        ];
}

/// <summary>All that is kept of a day before the last.</summary>
internal sealed record ExchangeDay : ExchangeFigures
{
    [JsonConstructor]
    public ExchangeDay() { }

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    public ExchangeDay(int day, ExchangeFigures figures)
        : base(figures) => Day = day;

    /// <summary>Counted from 1.</summary>
    public required int Day { get; init; }
}

/// <summary>One carrier's day, or its means over the days.</summary>
internal sealed record CarrierBooks
{
    public required string Id { get; init; }

    /// <summary>What shippers pay for the served shipments that it won or owns, whoever carries them.</summary>
    public double Revenue { get; init; }

    /// <summary>What it received in resales, less what it paid.</summary>
    public double Payments { get; init; }

    /// <summary>The cost of its routes.</summary>
    public double Cost { get; init; }

    public double Profit { get; init; }

    /// <summary>The number of shipments that it carries.</summary>
    public double Shipments { get; init; }

    /// <summary>The share of its largest markup that a learner added to its costs; null for other strategies.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? MarkupShare { get; init; }

    public static CarrierBooks MeanOf(IReadOnlyList<CarrierBooks> days) =>
        new()
        {
            Id = days[0].Id,
            Revenue = days.Average(day => day.Revenue),
            Payments = days.Average(day => day.Payments),
            Cost = days.Average(day => day.Cost),
            Profit = days.Average(day => day.Profit),
            Shipments = days.Average(day => day.Shipments),
            MarkupShare = days.Average(day => day.MarkupShare),
        };

    /// <summary>The figures by their names in result.json.</summary>
    public IEnumerable<Figure> Figures() =>
        [
            new("revenue", Revenue),
            new("payments", Payments),
            new("cost", Cost),
            new("profit", Profit),
            new("shipments", Shipments),
            new("markupShare", MarkupShare),
        ];
}
