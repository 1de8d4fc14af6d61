namespace FreightMarket.Model.Booking;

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
