namespace FreightMarket.Solvers.Routing;

/// <summary>
/// The last step of every method. It works in unscaled numbers, and makes sure that no route breaks a rule and that no
/// stop that fits somewhere is left out.
/// </summary>
internal static class Completion
{
    public static RoutePlan Complete(
        RoutingProblem problem,
        IEnumerable<PlannedRoute> drafts,
        int[] stops,
        CancellationToken cancellation
    )
    {
        List<PlannedRoute> routes = [.. drafts.Select(route => Mend(problem, route)).Where(route => route.Length > 0)];
        List<int> waiting =
        [
            .. stops
                .Except(routes.SelectMany(route => route.Stops))
                .Where(stop => !problem.EndsPair(stop))
                .OrderBy(stop => problem.Stops[stop].Quantity + problem.Stops[stop].Pickup[0]),
        ];

        // Inserting one stop may make another reachable, so this repeats until none fits.
        while (waiting.RemoveAll(stop => Insert(problem, routes, stop, cancellation)) > 0) { }

        return RoutePlan.Of(problem, routes);
    }

    private static PlannedRoute Mend(RoutingProblem problem, PlannedRoute route)
    {
        var timetable = problem.Timetables[route.Type];
        var sites = route.Sites(timetable.Depot);
        return timetable.IsFeasible(sites) ? route : timetable.Route(RouteTrimming.Trim(timetable, sites));
    }

    /// <summary>Inserts a stop's job where it adds the least. It returns false if the job fits nowhere.</summary>
    private static bool Insert(
        RoutingProblem problem,
        List<PlannedRoute> routes,
        int stop,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var idle = Enumerable
            .Range(0, problem.Types.Length)
            .Where(type => routes.Count(route => route.Type == type) < problem.Types[type].Count)
            .Select(type => new PlannedRoute(type));
        var least = double.PositiveInfinity;
        (int Index, PlannedRoute Route)? best = null;
        foreach (var (index, route) in routes.Concat(idle).Index())
        {
            var timetable = problem.Timetables[route.Type];
            var sites = route.Sites(timetable.Depot);
            double? cost = null;
            foreach (var longer in WithJob(timetable, sites, problem.JobOf(stop)))
            {
                cost ??= timetable.Cost(sites);
                var added = timetable.Cost(longer) - cost.Value;
                if (added < least)
                {
                    least = added;
                    best = (index, timetable.Route(longer));
                }
            }
        }

        if (best is not { } found)
        {
            return false;
        }

        if (found.Index < routes.Count)
        {
            routes[found.Index] = found.Route;
        }
        else
        {
            routes.Add(found.Route);
        }

        return true;
    }

    private static IEnumerable<int[]> WithJob(RouteTimetable timetable, int[] route, int[] job) =>
        job is [var pickup, var delivery]
            ? WithStop(timetable, route, pickup, 0)
                .SelectMany(longer => WithStop(timetable, longer, delivery, Array.IndexOf(longer, pickup) + 1))
            : WithStop(timetable, route, job[0], 0);

    /// <summary>
    /// The route with the stop in each place from the first on where it may fit, and on a trip of its own.
    /// </summary>
    private static IEnumerable<int[]> WithStop(RouteTimetable timetable, int[] route, int stop, int first)
    {
        var type = timetable.Type;
        var depot = timetable.Depot;
        var reloads = type.ReloadMinutes is not null && route.Length > 0;
        var hasRoom =
            reloads
            || timetable.Problem.Partners[stop] != RoutingProblem.NoPartner
            || timetable.HoldsLoads([stop, .. route])
            || !timetable.Problem.Stops[stop].Pickup.IsZero;
        var now = hasRoom && type.MayServe(stop) ? type.Opens : double.PositiveInfinity;
        for (var place = 0; place <= route.Length && double.IsFinite(now); place++)
        {
            var before = place == 0 ? type.Start : route[place - 1];
            var after = place == route.Length ? type.End : route[place];
            var done = place < first ? double.PositiveInfinity : timetable.Reach(before, stop, now);
            if (double.IsFinite(done) && double.IsFinite(timetable.Reach(stop, after, done)))
            {
                yield return [.. route[..place], stop, .. route[place..]];
            }

            if (reloads && place >= first && (place == 0 || before == depot))
            {
                yield return [.. route[..place], stop, depot, .. route[place..]];
            }

            now = timetable.Reach(before, after, now);
        }

        if (reloads)
        {
            yield return [.. route, depot, stop];
        }
    }
}
