namespace FreightMarket.Solvers.Routing.Live;

/// <summary>Like vehicles at one depot: what they can do, without what they cost.</summary>
/// <param name="Table">The position of their drives in a list of travel tables.</param>
internal sealed record LiveVehicle(LiveSite Depot, int Table, double Capacity)
{
    public int Count { get; init; } = VehicleType.Unlimited;

    public double MaxKg { get; init; } = double.PositiveInfinity;

    public double MaxM3 { get; init; } = double.PositiveInfinity;

    public double Opens { get; init; }

    public double Closes { get; init; } = double.PositiveInfinity;

    public double MaxMinutes { get; init; } = double.PositiveInfinity;

    public double RangeKm { get; init; } = double.PositiveInfinity;

    public DrivingLimit? DrivingLimit { get; init; }

    public bool Returns { get; init; } = true;

    public string? Class { get; init; }
}

/// <summary>
/// What a vehicle costs for setting out, for a km, and for a minute from its departure to its return.
/// </summary>
internal readonly record struct CostTariff(double PerUse, double PerKm, double PerMinute)
{
    public double Of(double km, double minutes) => PerUse + (PerKm * km) + (PerMinute * minutes);
}
