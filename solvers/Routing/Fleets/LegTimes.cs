namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>A leg's drive, and the times of its route before and after it.</summary>
internal struct LegTimes
{
    /// <summary>The cost before the type's rate.</summary>
    public double Cost;

    /// <summary>The earliest time at which the leg can begin.</summary>
    public double Leaves;
    public TimeSegment Tail;
    public double Minutes;

    /// <summary>When the goods of the leg's trip are ready and the shift has begun.</summary>
    public double Release;
    public TimeSegment Head;
}
