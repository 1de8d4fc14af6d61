using System.Numerics;

namespace FreightMarket.Solvers.Routing;

/// <summary>
/// The optimum: the best route over every subset of the stops, then the best choice of disjoint subsets.
/// </summary>
internal static class ExactRouting
{
    public static IEnumerable<PlannedRoute> Routes(
        RoutingProblem problem,
        int[] stops,
        CancellationToken cancellation
    ) =>
        Partition(
            problem,
            stops.Length,
            type => SubsetRoutes.Best(problem.Timetables[type], stops, cancellation),
            cancellation
        );

    /// <summary>Of each type's given routes, those that serve the most stops once each, at the least cost.</summary>
    public static IEnumerable<PlannedRoute> Partition(
        RoutingProblem problem,
        int stops,
        Func<int, RoutesBySubset> routesOf,
        CancellationToken cancellation
    )
    {
        // Each layer adds a vehicle. The costs are then the least of serving each set with the vehicles so far, and the
        // layer has the subset that its own takes.
        var costs = new double[1 << stops];
        var layers = new List<(RouteTimetable Timetable, RoutesBySubset Subsets, int[] Taken)>();
        Array.Fill(costs, double.PositiveInfinity, 1, costs.Length - 1);
        foreach (var (type, timetable) in problem.Timetables.Index().Where(one => one.Item.Type.Count > 0))
        {
            var subsets = routesOf(type);
            var areAlike = layers.Count == 0;
            for (var vehicle = 0; vehicle < timetable.Type.Count; vehicle++)
            {
                if (AddVehicle(costs, subsets.Costs, areAlike, cancellation) is not { } taken)
                {
                    break;
                }

                layers.Add((timetable, subsets, taken));
            }
        }

        var left = Enumerable
            .Range(0, costs.Length)
            .Where(set => double.IsFinite(costs[set]))
            .MinBy(set => (-BitOperations.PopCount((uint)set), costs[set]));
        var routes = new List<PlannedRoute>();
        foreach (var (timetable, subsets, taken) in Enumerable.Reverse(layers))
        {
            routes.Add(timetable.Route(subsets.Orders[taken[left]]));
            left ^= taken[left];
        }

        return routes;
    }

    /// <summary>
    /// Lowers each set's cost by allowing one more route, and returns the subset that this route takes from each; null
    /// if it helps no set.
    /// </summary>
    private static int[]? AddVehicle(double[] costs, double[] routeCosts, bool areAlike, CancellationToken cancellation)
    {
        var taken = new int[costs.Length];

        // Sets are taken from the largest down, so that smaller ones still have their cost without this vehicle. Some
        // route must hold a set's lowest stop, so among vehicles that are alike only those routes are tried.
        for (var set = costs.Length - 1; set > 0; set--)
        {
            cancellation.ThrowIfCancellationRequested();
            var others = areAlike ? set & (set - 1) : set;
            for (var rest = others; ; rest = (rest - 1) & others)
            {
                var cost = costs[rest] + routeCosts[set ^ rest];
                if (cost < costs[set])
                {
                    costs[set] = cost;
                    taken[set] = set ^ rest;
                }

                if (rest == 0)
                {
                    break;
                }
            }
        }

        return taken.AsSpan().ContainsAnyExcept(0) ? taken : null;
    }
}
