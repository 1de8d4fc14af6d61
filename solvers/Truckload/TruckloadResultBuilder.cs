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

        // Rounding alone can lift a tight bound over the cost.
        double? bound = section.Method is TruckloadMethod.Columns or TruckloadMethod.Full
            ? parts.Sum(part =>
                Math.Clamp(part.Bound!.Value, 0, Math.Min(part.Plan.TotalCost, part.Baseline.TotalCost))
            )
            : null;
        return new TruckloadResult(plan)
        {
            LowerBound = bound > plan.TotalCost ? plan.TotalCost : bound,
            Gap = bound is { } least ? Gap(least, plan.TotalCost) : null,
            Columns = parts.Sum(part => part.Columns),
            Unserved = [.. section.Lanes.SelectMany(lane => unserved[lane.Id])],
            Baseline = TripTimetables.Sum([.. parts.Select(part => part.Baseline)], hasKm),
            Pooled = pooled.Count == 0 ? null : Cheaper(TripTimetables.Sum(pooled, hasKm), plan),
        };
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
