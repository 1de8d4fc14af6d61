using System.Numerics;

namespace FreightMarket.Solvers.Retail;

/// <summary>
/// The optimum: the best route over every subset of the stops, then the best choice of disjoint subsets.
/// </summary>
internal static class ExactRouting
{
    public static IEnumerable<int[]> Routes(RouteTimetable timetable, int[] stops, CancellationToken cancellation)
    {
        var subsets = new SubsetRoutes(timetable, stops, cancellation);

        // Layer k has the least cost of serving each set with at most k routes, and the subset that its last route
        // takes.
        var costs = new double[1 << stops.Length];
        var layers = new List<int[]>();
        Array.Fill(costs, double.PositiveInfinity, 1, costs.Length - 1);
        while (layers.Count < timetable.Problem.Vehicles && AddVehicle(costs, subsets.Costs, cancellation) is { } taken)
        {
            layers.Add(taken);
        }

        var left = Enumerable
            .Range(0, costs.Length)
            .Where(set => double.IsFinite(costs[set]))
            .MinBy(set => (-BitOperations.PopCount((uint)set), costs[set]));
        var routes = new List<int[]>();
        foreach (var taken in Enumerable.Reverse(layers))
        {
            routes.Add(subsets.Orders[taken[left]] ?? []);
            left ^= taken[left];
        }

        return routes;
    }

    /// <summary>
    /// Lowers each set's cost by allowing one more route, and returns the subset that this route takes from each; null
    /// if it helps no set.
    /// </summary>
    private static int[]? AddVehicle(double[] costs, double[] routeCosts, CancellationToken cancellation)
    {
        var taken = new int[costs.Length];

        // Sets are taken from the largest down, so that smaller ones still have their cost without this vehicle. Some
        // route must hold a set's lowest stop, so only those routes are tried.
        for (var set = costs.Length - 1; set > 0; set--)
        {
            cancellation.ThrowIfCancellationRequested();
            var others = set & (set - 1);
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
