namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// For each type and each subset of a few stops, the cheapest sound route that the search has come across. Where
/// vehicles are nearly full, no short way leads from one good plan to another, but the routes of the best plan turn up
/// in plans that are rejected. Threads share the pool, and what it holds does not depend on their order.
/// </summary>
internal sealed class RoutePool(int types, int stops)
{
    /// <summary>The time to choose among the routes triples with each stop.</summary>
    public const int MostStops = 14;

    private readonly Lock _lock = new();
    private readonly RoutesBySubset[] _routes = [.. Enumerable.Range(0, types).Select(_ => new RoutesBySubset(stops))];

    public void Offer(FleetRoute route)
    {
        if (route is not { Length: > 0, IsAllowed: true, Overload: 0, Excess: 0, Gaps: 0 })
        {
            return;
        }

        var set = 0;
        foreach (var site in route.Visits)
        {
            set |= site < stops ? 1 << site : 0;
        }

        var known = _routes[route.Type.Number];
        lock (_lock)
        {
            if (
                route.Cost < known.Costs[set]
                || (route.Cost == known.Costs[set] && route.ProblemSites().SequenceCompareTo(known.Orders[set]) < 0)
            )
            {
                known.Costs[set] = route.Cost;
                known.Orders[set] = route.ProblemSites().ToArray();
            }
        }
    }

    /// <summary>
    /// The best plan that the routes make up, in the problem's own sites. The search seldom builds a route that pays
    /// only together with other new ones, so routes are first listed in order for a while. Tight rules allow few
    /// routes, and so the list is cut short only where the search has room to move.
    /// </summary>
    public IEnumerable<PlannedRoute> BestPlan(FleetSpace space, CancellationToken cancellation)
    {
        // Where driving is free, the search prefers short routes by a cost that the timetables do not know.
        for (var type = 0; type < types && space.Scale.LeastPerMinute == 0; type++)
        {
            SubsetRoutes.Improve(_routes[type], space.Problem.Timetables[type], space.Sites[..stops], cancellation);
        }

        return ExactRouting.Partition(space.Problem, stops, type => _routes[type], cancellation);
    }
}
