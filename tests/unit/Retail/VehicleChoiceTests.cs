using FreightMarket.Input;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;
using FreightMarket.TestSupport.Retail;
using FreightMarket.TestSupport.Routing;

namespace FreightMarket.UnitTests.Retail;

public sealed class VehicleChoiceTests
{
    [Theory]
    [InlineData("vans-instead-of-lorry", 880)]
    [InlineData("reloading-lorry-missed", 282.27)]
    [InlineData("dear-vehicle-overused", 93.74)]
    public void The_search_finds_the_cheapest_mix_of_vehicles_whatever_the_seed(string name, double cost)
    {
        var scenario = ScenarioReader.Read(Repository.File($"tests/unit/Retail/Faults/{name}.json")).Scenario;

        Assert.All([1, 2, 3], seed =>
            Assert.Equal(cost, RetailRuns.Plan(scenario with { Seed = seed }).TotalCost, 0.005)
        );
    }

    [Fact]
    public void The_search_is_within_one_percent_of_an_exact_answer_on_small_shipments() =>
        Assert.All(Enumerable.Range(2_001, 30), seed =>
        {
            var problem = SmallShipments.Problem(seed);
            var stopRule = RoutingSolver.UsualStopRule(problem.Stops.Length, effort: 1, default);
            var (unserved, least) = ExactShipments.Optimum(problem);

            var plan = RoutingSolver.Solve(problem, RetailMethod.Search, stopRule, new Rng(seed), threads: 1);

            Assert.Equal(unserved, plan.Unserved.Length);
            Assert.InRange(plan.Cost, least - 1e-6, 1.01 * least);
        });

    [Fact]
    public void A_problem_too_large_for_one_matrix_is_planned_in_districts_whatever_the_threads()
    {
        var problem = DayOfShipments.Problem(1_030, seed: 1);
        RoutePlan Plan(int threads) =>
            RoutingSolver.Solve(problem, RetailMethod.Search, StopRule.AfterWork(20_000), new Rng(1), threads);

        var plan = Plan(threads: 1);

        Assert.Equal(Enumerable.Range(0, 2_060), plan.Routes.SelectMany(route => route.Stops).Order());
        Assert.All(plan.Routes, route => Assert.True(problem.Timetables[0].IsFeasible(route.Stops)));
        Assert.Equal(plan.Cost, Plan(threads: 3).Cost);
    }
}
