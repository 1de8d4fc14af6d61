namespace FreightMarket.Model.Booking;

/// <summary>A claim, by the position of its claimant and its id.</summary>
internal readonly record struct ClaimKey(int Claimant, int Id);

/// <summary>How a claim stands against the others.</summary>
internal enum Tenure
{
    New,

    /// <summary>Already won. It comes before any new claim.</summary>
    Firm,
}

/// <summary>The part of a claim that concerns one train or one fleet.</summary>
internal sealed record ResourceRequest(ClaimKey Claim, IReadOnlyList<ResourceNeed> Needs, double Loss, Tenure Tenure);

/// <summary>How many vehicles, or slots of one size, there are.</summary>
internal sealed record ResourceCapacity(ResourceKind Kind, int Count);

/// <summary>An arbiter's answer to some asks.</summary>
/// <param name="Granted">Held until they are confirmed or given back.</param>
/// <param name="Hopeless">They do not fit beside the confirmed holds, whatever becomes of the other asks.</param>
/// <param name="Shortages">The stocks of which more was asked than there is.</param>
internal sealed record Ruling(
    IReadOnlyList<ClaimKey> Granted,
    IReadOnlyList<ClaimKey> Hopeless,
    IReadOnlyList<Shortage> Shortages
);

/// <summary>A capacity, and the larger amount that was asked of it at one moment.</summary>
internal sealed record Shortage(ResourceCapacity Stock, long Asked);
