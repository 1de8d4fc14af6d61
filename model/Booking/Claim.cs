namespace FreightMarket.Model.Booking;

internal enum ResourceKind
{
    Fleet,
    Slots20,
    Slots40,
}

/// <summary>
/// Vehicles of one fleet over a half-open period, or slots on one train. <paramref name="Resource"/> is the fleet's or
/// the train's id.
/// </summary>
internal readonly record struct ResourceNeed(
    ResourceKind Kind,
    string Resource,
    double Start,
    double End,
    int Count = 1
)
{
    /// <summary>
    /// What doing without this one resource would cost, where that is not the loss of its whole claim.
    /// </summary>
    public double? Loss { get; init; }

    public static ResourceNeed Vehicles(string fleet, double start, double end, int count = 1) =>
        new(ResourceKind.Fleet, fleet, start, end, count);

    /// <summary>A slot is taken for the whole run of its train, so all slots share one period.</summary>
    public static ResourceNeed Slots(ResourceKind size, string train, int count) => new(size, train, 0, 1, count);
}

/// <summary>What one shipment or one trip needs. It is granted whole or not at all.</summary>
/// <param name="Id">
/// Unique within its claimant. A claim that is kept keeps its id, and an id never stands for other needs.
/// </param>
/// <param name="Loss">How much dearer the claimant's plan gets without it.</param>
internal sealed record Claim(int Id, IReadOnlyList<ResourceNeed> Needs, double Loss);

/// <summary>
/// A claimant's whole plan in one round. It must fit the fleets and trains by itself. What it leaves out is given back.
/// </summary>
/// <param name="Cost">Of the plan if every claim is granted, with penalties.</param>
internal sealed record BookingBid(IReadOnlyList<Claim> Claims, double Cost);

/// <summary>What a rival holds for one of its claims, and what it would lose without it.</summary>
internal sealed record RivalClaim(IReadOnlyList<ResourceNeed> Needs, double Loss);

/// <summary>What a claimant knows when it plans. In the first round it holds nothing and sees no rival.</summary>
/// <param name="Granted">
/// The claims of its last bid that it holds. The others were refused, or lost to a higher bid.
/// </param>
/// <param name="Rivals">What the others hold of the fleets and trains that it can use.</param>
/// <param name="IsOpen">
/// While true, it may drop what it holds and ask for what a rival holds. Once false, it must keep the granted claims,
/// and new ones must fit beside those and the rivals'.
/// </param>
internal sealed record BookingCall(IReadOnlyList<int> Granted, IReadOnlyList<RivalClaim> Rivals, bool IsOpen);
