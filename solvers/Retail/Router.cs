using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail.Search;

namespace FreightMarket.Solvers.Retail;

/// <summary>
/// The one entry to the routing methods: problem, method, budget and random numbers in, a plan that keeps every rule
/// out.
/// </summary>
internal static class Router
{
    // Up to here the exact method is about as quick as the search.
    private const int StopsSolvedOutright = 12;
    private const int StopsSolvedOutrightByClock = 7;

    /// <summary>The iterations of a search that is given no budget of its own.</summary>
    public static long UsualIterations(int stops) => Math.Min(3_000L * stops, 6_000_000);

    public static RoutePlan Plan(RouteTimetable timetable, RetailMethod method, RoutingBudget budget, Rng rng)
    {
        var stops = StopReachability.Servable(timetable, budget.Cancellation);
        var few = timetable.Problem.GoesByClock ? StopsSolvedOutrightByClock : StopsSolvedOutright;
        var routes = method switch
        {
            _ when stops.Length == 0 || timetable.Problem.Vehicles == 0 => [],
            RetailMethod.Search when stops.Length > few => RouteSearch.Routes(timetable, stops, budget, rng),
            RetailMethod.Search or RetailMethod.Exact => ExactRouting.Routes(timetable, stops, budget.Cancellation),
            RetailMethod.Ini => NearestInsertion.Plan(timetable, stops, budget).Routes,
            _ => new GeneticAlgorithm(timetable, stops, method, budget, rng).Routes(),
        };
        return Completion.Complete(timetable, routes, stops, budget.Cancellation);
    }
}
