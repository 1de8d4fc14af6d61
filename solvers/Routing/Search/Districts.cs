namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// Cuts a large plan into districts, each time differently. A district fits the processor's cache and can have its own
/// thread.
/// </summary>
internal static class Districts
{
    private const int LeastRoutes = 8;

    private const int NeighboursCounted = 12;

    public static int CountFor(ISearchSpace problem, RoutePlan plan) =>
        Math.Max(1, Math.Min(problem.Count / problem.Traits.DistrictStops, plan.Routes.Length / LeastRoutes));

    public static District[] Cut(ISearchSpace problem, RoutePlan plan, Rng rng)
    {
        var routeOf = new int[problem.Count];
        Array.Fill(routeOf, -1);
        foreach (var (route, planned) in plan.Routes.Index())
        {
            foreach (var stop in planned.Stops)
            {
                routeOf[stop] = route;
            }
        }

        var groups = Group(problem, plan.Routes, routeOf, rng);
        var count = groups.Max() + 1;
        var unserved = plan
            .Unserved.GroupBy(problem.JobOf)
            .SelectMany(job => job.Zip(Enumerable.Repeat(GroupNear(job.Key), 2)))
            .ToLookup(stop => stop.Second, stop => stop.First);

        // The spare vehicles are dealt out evenly, starting from a random district.
        int[] spare = [.. problem.Vehicles.Select((vehicles, type) => vehicles - InUse(plan.Routes, type))];
        var offset = rng.Next(count);
        var districts = new District[count];
        for (var group = 0; group < count; group++)
        {
            PlannedRoute[] routes = [.. plan.Routes.Where((_, route) => groups[route] == group)];
            var numbered = 0;
            districts[group] = new District(
                [.. routes.SelectMany(route => route.Stops), .. unserved[group]],
                Array.ConvertAll(routes, route => route.Renumbered(_ => numbered++)),
                [
                    .. spare.Select(
                        (idle, type) => InUse(routes, type) + ((idle + ((group + offset + type) % count)) / count)
                    ),
                ]
            );
        }

        return districts;

        static int InUse(PlannedRoute[] routes, int type) => routes.Count(route => route.Type == type);

        int GroupNear(int stop)
        {
            var near = problem.Neighbours[stop].Where(other => routeOf[other] >= 0).Take(NeighboursCounted).ToList();
            return near.Count > 0 ? groups[routeOf[rng.Pick(near)]] : rng.Next(count);
        }
    }

    /// <summary>
    /// Halves the jobs again and again, across the line between two that lie far apart, until no part has more than
    /// so many stops. Each part gets its share of the vehicles.
    /// </summary>
    public static IEnumerable<District> Divide(ISearchSpace problem, int[] stops, int[] vehicles, int mostStops)
    {
        if (stops.Length <= mostStops)
        {
            return [new District(stops, [], vehicles)];
        }

        var one = stops.MaxBy(stop => problem.Distance(stops[0], stop));
        var other = stops.MaxBy(stop => problem.Distance(one, stop));
        var jobs = stops
            .GroupBy(problem.JobOf)
            .OrderBy(job => job.Average(stop => problem.Distance(one, stop) - problem.Distance(other, stop)))
            .ToArray();
        var half = Array.ConvertAll(vehicles, count => count / 2);
        return Divide(problem, [.. jobs[..(jobs.Length / 2)].SelectMany(job => job)], half, mostStops)
            .Concat(
                Divide(
                    problem,
                    [.. jobs[(jobs.Length / 2)..].SelectMany(job => job)],
                    [.. vehicles.Zip(half, (all, taken) => all - taken)],
                    mostStops
                )
            );
    }

    public static RoutePlan Join(IReadOnlyCollection<RoutePlan> plans) =>
        new(
            [.. plans.SelectMany(plan => plan.Routes)],
            [.. plans.SelectMany(plan => plan.Unserved)],
            plans.Sum(plan => plan.Cost)
        );

    /// <summary>
    /// Gives each route its district's number. A district grows by the route with the most neighbours in it. The next
    /// one starts beside the earlier ones, so that the last is not made of scattered routes.
    /// </summary>
    private static int[] Group(ISearchSpace problem, PlannedRoute[] routes, int[] routeOf, Rng rng)
    {
        var count = CountFor(problem, new RoutePlan(routes, [], 0));
        var groups = new int[routes.Length];
        var pull = new double[routes.Length];
        var served = routes.Sum(route => route.Length);
        var placed = 0L;
        var group = 0;
        var weights = Array.ConvertAll(routes, route => rng.Uniform(1, 2) / route.Length);
        List<int> waiting = [.. Enumerable.Range(0, routes.Length)];
        pull[rng.Next(routes.Length)] = 1;
        while (waiting.Count > 0)
        {
            var route = waiting.MaxBy(route => pull[route]);
            waiting.Remove(route);
            groups[route] = group;
            foreach (var stop in routes[route].Stops)
            {
                var near = problem.Neighbours[stop];
                foreach (var other in near.AsSpan(0, Math.Min(NeighboursCounted, near.Length)))
                {
                    if (routeOf[other] >= 0)
                    {
                        pull[routeOf[other]] += weights[routeOf[other]];
                    }
                }
            }

            placed += routes[route].Length;
            if (placed * count >= (long)served * (group + 1))
            {
                group++;
                foreach (var other in waiting)
                {
                    pull[other] /= 1_000;
                }
            }
        }

        return groups;
    }
}
