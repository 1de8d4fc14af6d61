namespace FreightMarket.Solvers.Retail;

/// <summary>
/// The last step of every method. It works in unscaled numbers, and makes sure that no route breaks a rule and that no
/// stop that fits somewhere is left out.
/// </summary>
internal static class Completion
{
    public static RoutePlan Complete(
        RouteTimetable timetable,
        IEnumerable<int[]> drafts,
        int[] stops,
        CancellationToken cancellation
    )
    {
        List<int[]> routes = [.. drafts.Select(route => Mend(timetable, route)).Where(route => route.Length > 0)];
        List<int> waiting =
        [
            .. stops.Except(routes.SelectMany(route => route)).OrderBy(stop => timetable.Problem.Stops[stop].Quantity),
        ];

        // Inserting one stop may make another reachable, so this repeats until none fits.
        while (waiting.RemoveAll(stop => Insert(timetable, routes, stop, cancellation)) > 0) { }

        return RoutePlan.Of(timetable, routes);
    }

    /// <summary>The route without the stops that it cannot make.</summary>
    public static int[] Mend(RouteTimetable timetable, int[] route)
    {
        if (timetable.IsFeasible(route))
        {
            return route;
        }

        var problem = timetable.Problem;
        var kept = new List<int>();
        var now = problem.Opens;
        var load = 0.0;
        var lastWithWayBack = 0;
        foreach (var stop in route)
        {
            var done = timetable.Reach(kept.Count == 0 ? problem.Depot : kept[^1], stop, now);
            if (
                double.IsFinite(done)
                && done <= problem.Closes + Limits.Slack
                && load + problem.Stops[stop].Quantity <= problem.MostLoad
            )
            {
                kept.Add(stop);
                now = done;
                load += problem.Stops[stop].Quantity;
                if (double.IsFinite(timetable.Reach(stop, problem.Depot, now)))
                {
                    lastWithWayBack = kept.Count;
                }
            }
        }

        return [.. kept.Take(lastWithWayBack)];
    }

    /// <summary>Inserts the stop where it adds the least; false if it fits nowhere.</summary>
    private static bool Insert(RouteTimetable timetable, List<int[]> routes, int stop, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var problem = timetable.Problem;
        var least = double.PositiveInfinity;
        var best = -1;
        var bestRoute = Array.Empty<int>();
        for (var index = 0; index < Math.Min(routes.Count + 1, problem.Vehicles); index++)
        {
            var route = index < routes.Count ? routes[index] : [];
            var now =
                problem.Load(route) + problem.Stops[stop].Quantity <= problem.MostLoad
                    ? problem.Opens
                    : double.PositiveInfinity;
            double? cost = null;
            for (var place = 0; place <= route.Length && double.IsFinite(now); place++)
            {
                var before = place == 0 ? problem.Depot : route[place - 1];
                var after = place == route.Length ? problem.Depot : route[place];
                var done = timetable.Reach(before, stop, now);
                if (double.IsFinite(done) && double.IsFinite(timetable.Reach(stop, after, done)))
                {
                    int[] longer = [.. route.AsSpan(0, place), stop, .. route.AsSpan(place)];
                    cost ??= timetable.Cost(route);
                    var added = timetable.Cost(longer) - cost.Value;
                    if (added < least)
                    {
                        least = added;
                        best = index;
                        bestRoute = longer;
                    }
                }

                now = timetable.Reach(before, after, now);
            }
        }

        if (best == routes.Count)
        {
            routes.Add(bestRoute);
        }
        else if (best >= 0)
        {
            routes[best] = bestRoute;
        }

        return best >= 0;
    }
}
