namespace FreightMarket.Solvers.Truckload;

/// <summary>What a plan would lose without one of its trucks, which is what it bids for that truck.</summary>
internal static class TruckValues
{
    /// <summary>
    /// The cheaper of two repairs: another fleet makes the trip, or its loads join other trips, go alone or stay
    /// behind.
    /// </summary>
    public static double Without(TripPlan plan, ContinuousMove lost, WorkCounter work)
    {
        var model = plan.Model;
        var rest = plan.Copy();
        rest.Add(lost, -1);
        var others = Enumerable
            .Range(0, model.Fleets)
            .Select(fleet => model.Trip(fleet, lost.Lanes))
            .OfType<ContinuousMove>();
        var replaced = others
            .Where(move => IsFree(rest, move, lost))
            .Select(move => move.Cost)
            .DefaultIfEmpty(LaneGraph.Never)
            .Min();
        var spread = lost.Lanes.Sum(lane => Reinsert(rest, lane, lost, work));
        return Math.Max(0, Math.Min(replaced, spread) - lost.Cost);
    }

    // A rival that takes this truck may want the fleet's idle ones at that time too.
    private static bool IsFree(TripPlan plan, ContinuousMove move, ContinuousMove lost) =>
        move.Fits(plan.Left) > 0
        && (move.Fleet != lost.Fleet || move.Return <= lost.Departure || lost.Return <= move.Departure);

    /// <summary>Places one load where it adds least, and returns what it adds.</summary>
    private static double Reinsert(TripPlan plan, int lane, ContinuousMove lost, WorkCounter work)
    {
        var model = plan.Model;
        (double Added, ContinuousMove? Old, ContinuousMove? New) best = (model.Penalty, null, null);
        foreach (var move in model.DirectTrips(lane).Where(move => move.Cost < best.Added && IsFree(plan, move, lost)))
        {
            best = (move.Cost, null, move);
        }

        foreach (var old in plan.Trucks.Keys.Where(move => move.Lanes.Length < model.MaxLoads))
        {
            work.Add(10 * old.Lanes.Length);
            for (var place = 0; place <= old.Lanes.Length; place++)
            {
                var longer = model.Trip(old.Fleet, [.. old.Lanes.AsSpan(0, place), lane, .. old.Lanes.AsSpan(place)]);
                if (
                    longer is not null
                    && longer.Cost - old.Cost < best.Added
                    && longer.Rows.Except(old.Rows).All(row => plan.Left[row] > 0)
                )
                {
                    best = (longer.Cost - old.Cost, old, longer);
                }
            }
        }

        if (best.Old is not null)
        {
            plan.Add(best.Old, -1);
        }

        if (best.New is not null)
        {
            plan.Add(best.New, 1);
        }

        return best.Added;
    }
}
