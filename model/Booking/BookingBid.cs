namespace FreightMarket.Model.Booking;

/// <summary>
/// A claimant's whole plan in one round. It must fit the fleets and trains by itself. What it leaves out is given back.
/// </summary>
/// <param name="Cost">The cost of the plan if every claim is granted, with penalties.</param>
internal sealed record BookingBid(IReadOnlyList<Claim> Claims, double Cost)
{
    /// <summary>In a forwarder's first bid, what the slots and vehicles are worth to its own orders.</summary>
    public IReadOnlyList<ResourcePrice> Prices { get; init; } = [];
}
