namespace FreightMarket.Model.Exchange;

/// <summary>How a running exchange stands, for its metrics and the live page.</summary>
/// <param name="Time">The exchange's clock; null in a report on a whole day.</param>
/// <param name="ServedShare">The share of the released shipments that are in a route.</param>
/// <param name="MeanPrice">The mean price of the shipments sold since the last report; null if none was.</param>
internal sealed record ExchangeMoment(double? Time, double ServedShare, double? MeanPrice)
{
    /// <summary>The shipments that were released or resold since the last report, in order of time.</summary>
    public IReadOnlyList<ShipmentHolder> Holders { get; init; } = [];
}

/// <summary>A shipment and the carrier that now holds it, which is null if nobody won it.</summary>
internal sealed record ShipmentHolder(string Shipment, string? Carrier);
