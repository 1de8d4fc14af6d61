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
        long nodes,
        Work work
    )
    {
        using var master = new MasterProblem(start.Model, capacity, work, integer: true);
        foreach (
            var move in moves.OrderBy(move => move.Cost).Distinct(ContinuousMove.SameRows).Concat(start.Trucks.Keys)
        )
        {
            master.Add(move);
        }

        if (master.Columns.Count == 0)
        {
            return (start, start.Cost);
        }

        if (master.SolveInteger(start, nodes) is not { } bound)
        {
            return (start, 0);
        }

        var plan = new TripPlan(start.Model, capacity);
        master.Solution().ForEach(column => plan.Take(column.Move, (int)Math.Round(column.Trucks)));
        return (start.Or(plan), bound);
    }
}
