namespace FreightMarket.Model.Booking;

/// <summary>What can be booked: a fleet's vehicles, or a train's slots for 20' or 40' boxes.</summary>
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
