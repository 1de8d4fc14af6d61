namespace FreightMarket.Solvers.Routing;

/// <summary>
/// The iterated nearest insertion of Polimeni and others: always drive to the nearest stop that fits, and try again
/// from each first stop.
/// </summary>
internal static class NearestInsertion
{
    /// <summary>A try looks at every pair of stops, so a large owner gets fewer of them.</summary>
    private const long MostPairs = 200_000_000;

    public static RoutePlan Plan(RouteTimetable timetable, int[] stops, StopRule stopRule) =>
        stops
            .OrderBy(stop => timetable.Minutes(timetable.Depot, stop))
            .Take((int)Math.Clamp(MostPairs / stops.Length / stops.Length, 1, stops.Length))
            .TakeWhile((_, tries) => tries == 0 || !stopRule.IsOutOfTime)
            .Select(first => RoutePlan.Of(timetable.Problem, From(first, timetable, [.. stops], stopRule.Cancellation)))
            .Min()!;

    private static List<PlannedRoute> From(
        int first,
        RouteTimetable timetable,
        List<int> waiting,
        CancellationToken cancellation
    )
    {
        var problem = timetable.Problem;
        var type = timetable.Type;
        var routes = new List<PlannedRoute>();
        while (routes.Count < type.Count)
        {
            var route = new List<int>();
            var at = type.Depot;
            var now = type.Opens;
            var load = 0.0;
            while ((routes.Count + route.Count == 0 && Fits(first) ? first : Nearest()) is { } stop)
            {
                route.Add(stop);
                waiting.Remove(stop);
                now = timetable.Reach(at, stop, now);
                at = stop;
                load += problem.Stops[stop].Quantity;
            }

            if (route.Count == 0)
            {
                break;
            }

            routes.Add(new PlannedRoute(0, route.ToArray()));

            bool Fits(int stop)
            {
                if (load + problem.Stops[stop].Quantity > type.MostLoad[0])
                {
                    return false;
                }

                var done = timetable.Reach(at, stop, now);
                return double.IsFinite(done) && double.IsFinite(timetable.Reach(stop, type.Depot, done));
            }

            int? Nearest()
            {
                cancellation.ThrowIfCancellationRequested();
                int? nearest = null;
                var least = double.PositiveInfinity;
                foreach (var stop in waiting)
                {
                    var minutes = timetable.Minutes(at, stop);
                    if (minutes < least && Fits(stop))
                    {
                        nearest = stop;
                        least = minutes;
                    }
                }

                return nearest;
            }
        }

        return routes;
    }
}
