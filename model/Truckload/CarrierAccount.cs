namespace FreightMarket.Model.Truckload;

/// <summary>What one carrier's trucks do. The cost is that of its trips, without penalties.</summary>
internal sealed record CarrierAccount(
    string Id,
    long Trucks,
    long Loads,
    double? LoadedKm,
    double? EmptyKm,
    double Cost
)
{
    /// <summary>The carriers with which it is planned as one, because their fleets share lanes.</summary>
    public IReadOnlyList<string> PlannedWith { get; init; } = [];

    /// <summary>Adds up the trips that the carrier's fleets make.</summary>
    public static CarrierAccount Of(string carrier, IEnumerable<Fleet> fleets, TruckloadPlan plan)
    {
        var own = fleets.Where(fleet => fleet.Carrier == carrier).Select(fleet => fleet.Id).ToHashSet();
        Trip[] trips = [.. plan.Trips.Where(trip => own.Contains(trip.Fleet))];
        return new CarrierAccount(
            carrier,
            trips.Sum(trip => (long)trip.Count),
            trips.Sum(trip => (long)trip.Count * trip.Lanes.Count),
            plan.LoadedKm is null ? null : trips.Sum(trip => trip.Count * trip.LoadedKm),
            plan.EmptyKm is null ? null : trips.Sum(trip => trip.Count * trip.EmptyKm),
            trips.Sum(trip => trip.Count * trip.Cost ?? 0)
        );
    }
}
