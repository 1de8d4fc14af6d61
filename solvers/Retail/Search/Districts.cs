namespace FreightMarket.Solvers.Retail.Search;

/// <summary>
/// Some neighbouring routes of a plan as a problem of their own. <paramref name="Stops"/> has the whole problem's
/// numbers.
/// </summary>
internal sealed record District(int[] Stops, int[][] Routes, int Vehicles)
{
    /// <summary>The district's plan in the whole problem's numbers.</summary>
    public RoutePlan Lift(RoutePlan plan) => new(Array.ConvertAll(plan.Routes, Lift), Lift(plan.Unserved), plan.Cost);

    private int[] Lift(int[] stops) => Array.ConvertAll(stops, stop => Stops[stop]);
}

/// <summary>
/// Cuts a large plan into districts, each time differently. A district fits the processor's cache and can have its own
/// thread.
/// </summary>
internal static class Districts
{
    private const int LeastStops = 250;
    private const int LeastRoutes = 8;

    private const int NeighboursCounted = 12;

    public static int CountFor(ScaledProblem problem, RoutePlan plan) =>
        Math.Max(1, Math.Min(problem.Count / LeastStops, plan.Routes.Length / LeastRoutes));

    public static District[] Cut(ScaledProblem problem, RoutePlan plan, Rng rng)
    {
        var routeOf = new int[problem.Count];
        Array.Fill(routeOf, -1);
        foreach (var (route, stops) in plan.Routes.Index())
        {
            Array.ForEach(stops, stop => routeOf[stop] = route);
        }

        var groups = Group(problem, plan.Routes, routeOf, rng);
        var count = groups.Max() + 1;
        var unserved = plan.Unserved.ToLookup(stop =>
            problem.Neighbours[stop].Where(other => routeOf[other] >= 0).Take(NeighboursCounted).ToList()
                is { Count: > 0 } near
                ? groups[routeOf[rng.Pick(near)]]
                : rng.Next(count)
        );
        var spare = problem.Vehicles - plan.Routes.Length;
        var luckiest = rng.Next(count);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(group =>
                {
                    int[][] routes = [.. plan.Routes.Where((_, route) => groups[route] == group)];
                    var numbered = 0;
                    return new District(
                        [.. routes.SelectMany(route => route), .. unserved[group]],
                        Array.ConvertAll(routes, route => Array.ConvertAll(route, _ => numbered++)),
                        routes.Length + ((spare + ((group + luckiest) % count)) / count)
                    );
                }),
        ];
    }

    public static RoutePlan Join(IReadOnlyCollection<RoutePlan> plans) =>
        new(
            [.. plans.SelectMany(plan => plan.Routes)],
            [.. plans.SelectMany(plan => plan.Unserved)],
            plans.Sum(plan => plan.Cost)
        );

    /// <summary>
    /// A group grows by the route with the most neighbours in it. The next starts beside the earlier ones, so no scraps
    /// are left.
    /// </summary>
    private static int[] Group(ScaledProblem problem, int[][] routes, int[] routeOf, Rng rng)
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
            foreach (var stop in routes[route])
            {
                foreach (
                    var other in problem
                        .Neighbours[stop]
                        .AsSpan(0, Math.Min(NeighboursCounted, problem.Neighbours[stop].Length))
                )
                {
                    if (routeOf[other] >= 0)
                    {
                        pull[routeOf[other]] += weights[routeOf[other]];
                    }
                }
            }

            if ((placed += routes[route].Length) * count >= (long)served * (group + 1))
            {
                group++;
                waiting.ForEach(other => pull[other] /= 1_000);
            }
        }

        return groups;
    }
}
