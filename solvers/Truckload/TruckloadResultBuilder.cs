using FreightMarket.Model.Truckload;

namespace FreightMarket.Solvers.Truckload;

/// <summary>Joins the parts' reports into the section's result.</summary>
internal static class TruckloadResultBuilder
{
    public static TruckloadResult Join(
        TruckloadSection section,
        bool hasKm,
        IReadOnlyList<PartReport> parts,
        IReadOnlyList<TruckloadPlan> pooled
    )
    {
        var plan = TripTimetables.Sum([.. parts.Select(part => part.Plan)], hasKm);
        var unserved = parts.SelectMany(part => part.Unserved).ToLookup(row => row.Lane);

        double? bound = section.Method is TruckloadMethod.Columns or TruckloadMethod.Full
            ? LowerBounds.Verified(parts.Sum(BoundOf), plan.TotalCost, "truckload")
            : null;
        return new TruckloadResult(plan)
        {
            LowerBound = bound,
            Gap = bound is { } least ? Gap(least, plan.TotalCost) : null,
            Columns = parts.Sum(part => part.Columns),
            Unserved = [.. section.Lanes.SelectMany(lane => unserved[lane.Id])],
            Carriers = [.. Carriers(parts, plan)],
            Baseline = TripTimetables.Sum([.. parts.Select(part => part.Baseline)], hasKm),
            Pooled = pooled.Count == 0 ? null : Cheaper(TripTimetables.Sum(pooled, hasKm), plan),
        };
    }

    // Each part is tested alone, since the gap of one could hide the wrong bound of another.
    private static double BoundOf(PartReport part) =>
        LowerBounds.Verified(part.Bound!.Value, Math.Min(part.Plan.TotalCost, part.Baseline.TotalCost), "truckload");

    private static IEnumerable<CarrierAccount> Carriers(IReadOnlyList<PartReport> parts, TruckloadPlan plan)
    {
        Fleet[] fleets = [.. parts.SelectMany(part => part.Fleets)];
        string[][] together =
        [
            .. parts.Select(part => part.Fleets.Select(fleet => fleet.Carrier).Distinct().ToArray()),
        ];
        foreach (var carrier in fleets.Select(fleet => fleet.Carrier).Distinct())
        {
            var partners = together.Where(carriers => carriers.Contains(carrier)).SelectMany(carriers => carriers);
            yield return CarrierAccount.Of(carrier, fleets, plan) with
            {
                PlannedWith = [.. partners.Except([carrier])],
            };
        }
    }

    private static double Gap(double bound, double cost) => bound < cost ? 1 - (bound / cost) : 0;

    // Carriers that pool their lanes can always keep the trips that they have.
    private static TruckloadPlan Cheaper(TruckloadPlan pooled, TruckloadPlan own) =>
        pooled.TotalCost < own.TotalCost
            ? pooled
            : own with
            {
                Trips = [.. own.Trips.Select(trip => trip with { Legs = null })],
            };
}
