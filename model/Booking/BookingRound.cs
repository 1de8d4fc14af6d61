namespace FreightMarket.Model.Booking;

/// <summary>
/// One round of arbitration over train slots and fleets, among all forwarders and truckload carriers.
/// </summary>
internal sealed record BookingRound
{
    public int Round { get; init; }

    /// <summary>Null in a result from before rounds had steps.</summary>
    public BookingStep? Step { get; init; }

    /// <summary>Shipments and trips asked for. In a round of offers, the last claims stand.</summary>
    public int Claims { get; init; }

    public int Refused { get; init; }

    /// <summary>Claims that were held until this round, and no longer are.</summary>
    public int Outbid { get; init; }

    /// <summary>
    /// The cost of all plans as they were asked for. They can all be carried out only if nothing was refused.
    /// </summary>
    public double AskedCost { get; init; }

    /// <summary>The ways that forwarders have offered so far.</summary>
    public int? Offers { get; init; }

    /// <summary>The best lower bound on the forwarders' total cost that prices have proved so far.</summary>
    public double? Bound { get; init; }

    /// <summary>The cost of the best booking so far in which nothing was refused.</summary>
    public double? BestCost { get; init; }

    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];
}

/// <summary>A fleet, or the slots of one size on a train, of which more was asked than there is.</summary>
internal sealed record Conflict
{
    public ResourceKind Kind { get; init; }

    /// <summary>The id of the fleet or the train.</summary>
    public string Resource { get; init; } = "";

    public int Capacity { get; init; }

    /// <summary>The most that was asked for at one moment.</summary>
    public long Asked { get; init; }

    public IReadOnlyList<string> Winners { get; init; } = [];

    public IReadOnlyList<string> Losers { get; init; } = [];

    /// <summary>The highest loss among the claims that did not fit here.</summary>
    public double LossRefused { get; init; }
}
