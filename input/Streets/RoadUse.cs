namespace FreightMarket.Input.Streets;

/// <summary>
/// How the vehicle may drive a road, along the order of its nodes and against it. A direction that is closed is null.
/// </summary>
internal sealed record RoadUse(RoadClass Class, Carriageway? Forward, Carriageway? Backward, bool AllowsStops)
{
    public bool IsRoundabout { get; init; }

    /// <summary>Whether it allows stops, but is a bridge or a passage under the ground, where few sites lie.</summary>
    public bool IsOffGround { get; init; }

    public bool IsTwoWay => Forward is not null && Backward is not null;

    /// <summary>Whether the two have the same speeds, capacities and access, whatever kinds of road they are.</summary>
    public bool DrivesLike(RoadUse other) =>
        (Forward, Backward, AllowsStops) == (other.Forward, other.Backward, other.AllowsStops);

    public RoadUse Reversed() => this with { Forward = Backward, Backward = Forward };

    public RoadUse ForAccessOnly() => this with { Forward = Restricted(Forward), Backward = Restricted(Backward) };

    private static Carriageway? Restricted(Carriageway? way) => way is null ? null : way with { AccessOnly = true };
}

/// <summary>
/// One direction of a road. One that is <paramref name="AccessOnly"/> leads to and from sites, and is no short cut.
/// </summary>
internal sealed record Carriageway(double Kmh, double Capacity, bool AccessOnly);

/// <summary>Whether a vehicle may pass, from the most generous answer to the least.</summary>
internal enum Access
{
    Open,
    AccessOnly,
    Closed,
}
