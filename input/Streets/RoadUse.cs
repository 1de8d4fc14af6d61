namespace FreightMarket.Input.Streets;

/// <summary>
/// How the vehicle may drive a road, along the order of its nodes and against it. A direction that is closed is null.
/// </summary>
internal sealed record RoadUse(Carriageway? Forward, Carriageway? Backward, bool AllowsStops)
{
    public bool IsTwoWay => Forward is not null && Backward is not null;

    public RoadUse Reversed() => this with { Forward = Backward, Backward = Forward };
}

/// <summary>
/// One direction of a road. One that is <paramref name="AccessOnly"/> leads to and from sites, and is no short cut.
/// </summary>
internal sealed record Carriageway(double Kmh, double Capacity, bool AccessOnly);
