namespace FreightMarket.Solvers.Truckload;

/// <summary>One MIP over a list of trips.</summary>
internal static class TripMip
{
    /// <summary>
    /// The best plan found for these capacities, never worse than the start, and a bound on all plans of the listed
    /// trips.
    /// </summary>
    public static (TripPlan Plan, double Bound) Solve(
        TripPlan start,
        int[] capacity,
        IEnumerable<ContinuousMove> moves,
        StopRule nodeLimit,
        WorkCounter work
    )
    {
        using var master = new MasterProblem(start.Model, capacity, work, integer: true);
        var cheapest = moves.OrderBy(move => move.Cost).Distinct(ContinuousMove.SameRows);
        foreach (var move in cheapest.Concat(start.Trucks.Keys))
        {
            master.Add(move);
        }

        if (master.Columns.Count == 0)
        {
            return (start, start.Cost);
        }

        if (master.SolveInteger(start, nodeLimit) is not { } bound)
        {
            return (start, 0);
        }

        var plan = new TripPlan(start.Model, capacity);
        foreach (var (move, trucks) in master.Solution())
        {
            plan.Take(move, (int)Math.Round(trucks));
        }

        return (start.Or(plan), bound);
    }
}
