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

    /// <summary>The best plan that the routes make up, in the problem's own sites.</summary>
    public IEnumerable<PlannedRoute> BestPlan(RoutingProblem problem, CancellationToken cancellation) =>
        ExactRouting.Partition(problem, stops, type => _routes[type], cancellation);
}
