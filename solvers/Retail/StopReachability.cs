using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Retail;

/// <summary>Which stops a vehicle can get to at all.</summary>
internal static class StopReachability
{
    /// <summary>Why a plan that leaves no vehicle idle without need has left this stop out.</summary>
    public static UnservedStopCause Cause(RouteTimetable timetable, int stop) =>
        timetable.Problem.Stops[stop].Quantity > timetable.Problem.MostLoad ? UnservedStopCause.TooLarge
        : double.IsInfinity(timetable.LeastCost([stop])) ? UnservedStopCause.Unreachable
        : timetable.IsFeasible([stop]) ? UnservedStopCause.FleetFull
        : UnservedStopCause.WindowOutOfReach;

    /// <summary>
    /// All but the stops that no route can serve. Under a matrix, the way to a stop may lead only through others.
    /// </summary>
    public static int[] Servable(RouteTimetable timetable, CancellationToken cancellation)
    {
        var problem = timetable.Problem;
        int[] stops =
        [
            .. Enumerable
                .Range(0, problem.Stops.Length)
                .Where(stop => problem.Stops[stop].Quantity <= problem.MostLoad),
        ];
        if (stops.All(stop => timetable.IsFeasible([stop])))
        {
            return stops;
        }

        var done = Spread(problem, stops, problem.Opens, timetable.Reach, cancellation);
        var back = Spread(problem, stops, 0, Backward, cancellation);
        return Array.FindAll(stops, stop =>
            done[stop] + back[stop] is var end && double.IsFinite(end) && end <= problem.Closes + Limits.Slack
        );

        double Backward(int to, int from, double rest) =>
            double.IsInfinity(timetable.Leg(from, to))
                ? double.PositiveInfinity
                : rest + timetable.Minutes(from, to) + (to == problem.Depot ? 0 : problem.Stops[to].Operation);
    }

    // Dijkstra's method from the depot, on a full matrix.
    private static double[] Spread(
        RoutingProblem problem,
        int[] stops,
        double start,
        Func<int, int, double, double> step,
        CancellationToken cancellation
    )
    {
        var times = new double[problem.Stops.Length + 1];
        Array.Fill(times, double.PositiveInfinity);
        times[problem.Depot] = start;
        List<int> open = [.. stops];
        for (var at = problem.Depot; open.Count > 0 && double.IsFinite(times[at]); open.Remove(at))
        {
            cancellation.ThrowIfCancellationRequested();
            open.ForEach(stop => times[stop] = Math.Min(times[stop], step(at, stop, times[at])));
            at = open.MinBy(stop => times[stop]);
        }

        return times;
    }
}
