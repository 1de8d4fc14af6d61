using FreightMarket.Input.Intermodal;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.UnitTests.Intermodal;

/// <summary>The solvers' raw bounds. Each kind is tight somewhere, so none can be raised by 1% unnoticed.</summary>
public sealed class IntermodalBoundTests
{
    [Fact]
    public void No_raw_bound_passes_the_optimum_of_brute_force_and_each_would_if_raised_by_one_percent()
    {
        List<(string Kind, double Share)> bounds = [];
        for (var seed = 0; seed < 20; seed++)
        {
            var scenario = Tiny(seed);
            var optimum = new IntermodalBruteForce(scenario).Optimum();
            var ants = Solve(scenario);
            var (exact, exactBound) = IntermodalMip.Solve(Problem(scenario), StopRule.AfterWork(1e7));

            Assert.Equal(optimum, exact.Cost, 0.01);
            Assert.InRange(ants.Plan.Cost, optimum - 0.01, double.MaxValue);
            bounds.Add(("ants", ants.Bound / optimum));
            bounds.Add(("mip", exactBound / optimum));
            bounds.Add(("rivals", BoundOfRivals(scenario, ants.Prices) / optimum));
        }

        Assert.All(bounds.GroupBy(bound => bound.Kind, bound => bound.Share), shares =>
            Assert.InRange(shares.Max(), 0.999, 1 + 1e-9)
        );
    }

    [Fact]
    public void A_bound_above_the_cost_fails_the_run_unless_it_is_rounding()
    {
        var scenario = Tiny(0);
        var plan = Solve(scenario).Plan;
        BookedHaul[] hauls = [.. plan.Hauls.Select(HaulMapping.Book)];
        IntermodalResult Join(double own, double priced) =>
            IntermodalResultBuilder.Join(
                scenario,
                Geography.Of(scenario),
                [new ForwarderPlan(own * plan.Cost) { Hauls = hauls }],
                [.. hauls.SelectMany(haul => haul.Needs)],
                new BookingOutcome([], [], [], priced * plan.Cost, ReachedRoundLimit: false)
            );

        var rounded = Join(1 + 1e-9, 0);

        Assert.Equal(rounded.TotalCost, rounded.LowerBound);
        Assert.Throws<WrongBoundException>(() => Join(1.01, 0));
        Assert.Throws<WrongBoundException>(() => Join(0, 1.01));
    }

    [Fact]
    public void An_exact_model_that_is_stopped_at_once_keeps_the_plan_that_it_started_with()
    {
        var scenario = new IntermodalGenerator { Orders = 10, Vehicles = 1 }.Generate(1);
        var good = Solve(scenario).Plan.Hauls.Select(HaulMapping.Book);
        var stopped = scenario.Intermodal with { Method = IntermodalMethod.Mip, TimeLimitSeconds = 0.001 };
        var problem = Problem(scenario with { Intermodal = stopped });
        var start = new HaulPlan(problem, HaulMapping.Restore(problem, good));
        var cost = start.Cost;

        var found = IntermodalSolver.Solve(problem, 1, new Rng(0), CancellationToken.None, new WarmStart(start, []));

        Assert.InRange(found.Plan.Cost, found.Bound - 0.01, cost + 1e-6);
    }

    internal static IntermodalSolution Solve(Scenario scenario) =>
        IntermodalSolver.Solve(Problem(scenario), 1, new Rng(scenario.Seed), CancellationToken.None);

    private static IntermodalProblem Problem(Scenario scenario) =>
        IntermodalProblem.Of(ForwarderSlice.Of(scenario, Geography.Of(scenario), scenario.Intermodal.Orders), []);

    private static double BoundOfRivals(Scenario scenario, IReadOnlyList<ResourcePrice> prices)
    {
        var call = new OfferCall(prices, [], FollowsAward: false);
        var slices = ForwarderSlice.All(scenario, Geography.Of(scenario));
        var offers = slices.Select(slice => new OfferMaker(slice, call).Offer(new ForwarderPlan(0)).Offers);
        return OfferMaker.Bound(offers, prices);
    }

    private static Scenario Tiny(int seed)
    {
        var generator = new IntermodalGenerator
        {
            Orders = 3,
            Forwarders = 3,
            Trains = 2,
            Carriers = 1,
            Vehicles = 1,
        };
        var scenario = generator.Generate(seed);
        var orders = scenario.Intermodal.Orders.Select(order =>
            order with
            {
                Pallets = 5 + (order.Pallets % 20),
                MaxBoxMinutes = null,
            }
        );
        return scenario with { Intermodal = scenario.Intermodal with { Orders = [.. orders], Effort = 0.2 } };
    }
}
