using FreightMarket.Model.Retail;
using FreightMarket.Model.Travel;

namespace FreightMarket.Solvers.Retail;

/// <summary>Which stops a vehicle can get to at all.</summary>
internal static class StopReachability
{
    /// <summary>Why a stop is unserved, given that the plan uses every vehicle that could help.</summary>
    public static UnservedStopCause Cause(RouteTimetable timetable, int stop)
    {
        if (timetable.Problem.Stops[stop].Quantity > timetable.Problem.MostLoad)
        {
            return UnservedStopCause.TooLarge;
        }

        if (double.IsInfinity(timetable.LeastCost([stop])))
        {
            return UnservedStopCause.Unreachable;
        }

        return timetable.IsFeasible([stop]) ? UnservedStopCause.FleetFull : UnservedStopCause.WindowOutOfReach;
    }

    /// <summary>
    /// All but the stops that no route can serve. Under a matrix, the way to a stop may lead only through others.
    /// </summary>
    public static int[] Servable(RouteTimetable timetable, CancellationToken cancellation)
    {
        var problem = timetable.Problem;
        var all = Enumerable.Range(0, problem.Stops.Length);
        int[] stops = [.. all.Where(stop => problem.Stops[stop].Quantity <= problem.MostLoad)];
        if (stops.All(stop => timetable.IsFeasible([stop])))
        {
            return stops;
        }

        var earliestDone = FromDepot(problem.Opens, timetable.Reach);
        var minutesBack = FromDepot(0, Backward);
        return Array.FindAll(stops, stop =>
        {
            var back = earliestDone[stop] + minutesBack[stop];
            return double.IsFinite(back) && back <= problem.Closes + Limits.Slack;
        });

        double[] FromDepot(double start, Func<int, int, double, double> step) =>
            Dijkstra.Search(new StopGraph(problem, stops, step, cancellation), problem.Depot, start).Costs;

        double Backward(int to, int from, double rest)
        {
            if (double.IsInfinity(timetable.Leg(from, to)))
            {
                return double.PositiveInfinity;
            }

            return rest + timetable.Minutes(from, to) + (to == problem.Depot ? 0 : problem.Stops[to].Operation);
        }
    }

    /// <summary>An arc leads from every site to each of the stops, and has that stop's number.</summary>
    private readonly struct StopGraph(
        RoutingProblem problem,
        int[] stops,
        Func<int, int, double, double> step,
        CancellationToken cancellation
    ) : ISearchGraph
    {
        public int NodeCount => problem.Stops.Length + 1;

        public ReadOnlySpan<int> ArcsFrom(int node)
        {
            cancellation.ThrowIfCancellationRequested();
            return stops;
        }

        public int HeadOf(int arc) => arc;

        public double CostAfter(int tail, int arc, double cost) => step(tail, arc, cost);

        public bool LeadsOn(int node) => true;
    }
}
