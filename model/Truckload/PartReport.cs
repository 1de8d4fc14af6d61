namespace FreightMarket.Model.Truckload;

/// <summary>
/// One part's share of the result. <paramref name="Booked"/> is what other sections hold of its fleets.
/// </summary>
internal sealed record PartReport(
    IReadOnlyList<Fleet> Fleets,
    TruckloadPlan Plan,
    IReadOnlyList<UnservedLane> Unserved,
    TruckloadPlan Baseline,
    double? Bound,
    long Columns,
    IReadOnlyList<FleetUse> Booked
);
