namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// Trucks of one fleet on one trip, asked for as one claim. Fleets and lanes are positions in the part.
/// </summary>
internal sealed record TripClaim(int Id, int Fleet, int[] Lanes, int Trucks);

/// <summary>What a carrier keeps of a part from one round of booking to the next.</summary>
/// <param name="Bound">A lower bound on any plan of the part, even one with the fleets to itself.</param>
/// <param name="CostAlone">The cost of its first plan, which had the fleets to itself.</param>
internal sealed record Bookings(double? Bound, double CostAlone, long Columns)
{
    public IReadOnlyList<TripClaim> Claims { get; init; } = [];

    /// <summary>Trips that it lost in any round, and may come to value more.</summary>
    public IReadOnlyList<TripClaim> Refused { get; init; } = [];

    /// <summary>What rivals held when it last planned.</summary>
    public IReadOnlyList<FleetUse> Booked { get; init; } = [];

    /// <summary>Every claim that it has made, by id, so that booking can go back to an earlier round.</summary>
    public IReadOnlyList<TripClaim> Claimed { get; init; } = [];
}
