using FreightMarket.Model.Retail;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.UnitTests.Retail;

/// <summary>The search on problems so small that the solver would hand them to the exact method.</summary>
internal static class SearchAlone
{
    public static RoutePlan Plan(RoutingProblem problem)
    {
        int[] all = [.. Enumerable.Range(0, problem.Stops.Length)];
        var serves = Array.ConvertAll(StopReachability.Of(problem, default), type =>
            Array.ConvertAll(all, type.MayReach)
        );
        var stops = Array.FindAll(all, stop => serves.Any(type => type[stop]));
        var stopRule = RoutingSolver.UsualStopRule(all.Length, effort: 1, default, choosesVehicles: false);
        var routes =
            stops.Length == 0 ? [] : RouteSearch.Routes(problem, stops, serves, stopRule, new Rng(1), threads: 1);
        return Completion.Complete(problem, routes, stops, default);
    }

    /// <summary>In every problem, the search serves as many stops as can be served, at the least cost.</summary>
    public static void AgreesWithExact(RoutingProblem[] problems) => Assert.All(problems, problem =>
        {
            var exact = RoutingSolver.Solve(problem, RetailMethod.Exact, StopRule.WhenDone(), new Rng(1), threads: 1);
            var search = Plan(problem);

            Assert.Equal(exact.Unserved.Length, search.Unserved.Length);
            Assert.Equal(exact.Cost, search.Cost, 1e-4);
        });
}
