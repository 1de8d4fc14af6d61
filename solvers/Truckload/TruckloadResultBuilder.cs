using FreightMarket.Model.Booking;
using FreightMarket.Model.Travel;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Solvers.Truckload;

/// <summary>Joins the parts' reports into the section's result.</summary>
internal static class TruckloadResultBuilder
{
    /// <summary>
    /// What a run gives when no other section wants the fleets, without grains: one part after another.
    /// </summary>
    public static TruckloadResult Solve(Scenario scenario, CancellationToken cancellation = default)
    {
        var geography = Geography.Of(scenario);
        var reports = TruckloadPart
            .Split(scenario, geography)
            .Select(part => new PartPlanner(part, scenario.Seed, cancellation))
            .Select(planner =>
                planner.Report(new CarrierBidder(planner, new BookingCall([], [], IsOpen: true)).Bid(null).State)
            );
        var pooled = TruckloadPart
            .SplitPooled(scenario, geography)
            .Select(part => new PartPlanner(part, scenario.Seed, cancellation).Compare([]));
        return Join(scenario.Truckload!, geography.HasKm, [.. reports], [.. pooled]);
    }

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
            Gap = bound is { } least ? (least < plan.TotalCost ? 1 - (least / plan.TotalCost) : 0) : null,
            Columns = parts.Sum(part => part.Columns),
            Unserved = [.. section.Lanes.SelectMany(lane => unserved[lane.Id])],
            Baseline = TripTimetables.Sum([.. parts.Select(part => part.Baseline)], hasKm),
            Pooled = pooled.Count == 0 ? null : Cheaper(TripTimetables.Sum(pooled, hasKm), plan),
        };
    }

    // Carriers that pool their lanes can always keep the trips that they have.
    private static TruckloadPlan Cheaper(TruckloadPlan pooled, TruckloadPlan own) =>
        pooled.TotalCost < own.TotalCost
            ? pooled
            : own with
            {
                Trips = [.. own.Trips.Select(trip => trip with { Legs = null })],
            };
}
