using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;
using FreightMarket.TestSupport.Routing;

namespace FreightMarket.UnitTests.Retail;

public sealed class LivePlanTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Through_a_day_each_quote_is_the_true_rise_in_cost_and_no_begun_leg_changes(bool hasBreaks)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var problem = DayOfShipments.Problem(24, seed, change: van =>
                van with
                {
                    Count = 4,
                    DrivingLimit = hasBreaks ? new(150, 30) : null,
                }
            );
            var plan = new LivePlan(problem, new Rng(seed));
            var served = new List<int>();
            foreach (var job in problem.Pairs.Select(pair => pair.Pickup).OrderBy(job => problem.Stops[job].From))
            {
                var now = problem.Stops[job].From - 20;
                var begun = LegsBefore(plan, now);
                plan.FixUntil(now);
                var before = plan.Cost;
                var quote = plan.Quote([job]);
                Assert.Equal(before, TrueCost(problem, plan), 1e-6);
                if (quote is not null)
                {
                    plan.Commit(quote);
                    served.AddRange([job, job + 1]);
                    Assert.Equal(before + quote.Cost, TrueCost(problem, plan), 1e-6);
                }

                plan.Improve(StopRule.AfterWork(20));
                Assert.InRange(TrueCost(problem, plan), 0, before + (quote?.Cost ?? 0) + 1e-6);
                Assert.Equal(begun, LegsBefore(plan, now));
            }

            var visited = plan.Schedules().SelectMany(route => route.Schedule.Legs.SkipLast(1)).Select(leg => leg.To);
            Assert.Equal(served.Order(), visited.Order());
            Assert.InRange(served.Count, 20, 48);
        }
    }

    [Fact]
    public void A_quote_is_the_cheapest_of_all_insertions()
    {
        var problem = DayOfShipments.Problem(30, seed: 1);
        var timetable = problem.Timetables[0];
        var plan = new LivePlan(problem, new Rng(1));
        foreach (var (pickup, delivery) in problem.Pairs)
        {
            var costs =
                from route in plan.Schedules()
                    .Select(route => route.Schedule.Legs.SkipLast(1).Select(leg => leg.To).ToArray())
                    .Append([])
                from first in Enumerable.Range(0, route.Length + 1)
                from second in Enumerable.Range(first, route.Length + 1 - first)
                select timetable.Cost([
                    .. route[..first],
                    pickup,
                    .. route[first..second],
                    delivery,
                    .. route[second..],
                ]) - timetable.Cost(route);

            var quote = plan.Quote([pickup]);

            Assert.Equal(costs.Min(), quote.Cost, 1e-6);
            plan.Commit(quote);
        }
    }

    [Fact]
    public void A_job_can_be_given_up_until_its_vehicle_leaves_for_it_and_an_old_quote_is_refused()
    {
        var problem = DayOfShipments.Problem(2, seed: 1);
        var plan = new LivePlan(problem, new Rng(1));
        plan.Commit(plan.Quote([0]));
        var departure = plan.Schedules().Single().Schedule.Legs[0].Departure;

        plan.FixUntil(departure);
        var inTime = plan.Quote([], removed: [0]);
        plan.FixUntil(departure + 1);

        Assert.Equal(-plan.Cost, inTime.Cost, 1e-9);
        Assert.Null(plan.Quote([], removed: [0]));
        Assert.Throws<InvalidOperationException>(() => plan.Commit(inTime));
    }

    private static RouteLeg[] LegsBefore(LivePlan plan, double time) =>
        [
            .. plan.Schedules()
                .SelectMany(route => route.Schedule.Legs)
                .Where(leg => leg.Departure < time)
                .OrderBy(leg => (leg.From, leg.To)),
        ];

    /// <summary>The cost of the schedules by the rules. It also holds them to the windows, loads and order.</summary>
    private static double TrueCost(RoutingProblem problem, LivePlan plan) =>
        plan.Schedules()
            .Sum(route =>
            {
                var (van, legs) = (problem.Types[route.Type], route.Schedule.Legs);
                var aboard = new HashSet<int>();
                foreach (var (leg, onward) in legs.Zip(legs.Skip(1)))
                {
                    var stop = problem.Stops[leg.To];
                    Assert.InRange(
                        leg.Start,
                        Math.Max(stop.From, leg.Departure + van.Travel.Minutes(leg.From, leg.To)) - 1e-6,
                        stop.To + 1e-6
                    );
                    Assert.InRange(onward.Departure, leg.Start + stop.Operation - 1e-6, van.Closes);
                    Assert.True(leg.To % 2 == 0 ? aboard.Add(leg.To) : aboard.Remove(leg.To - 1));
                    Assert.All([0, 1], measure =>
                        Assert.InRange(aboard.Sum(job => problem.Stops[job].Pickup[measure]), 0, van.Capacity[measure])
                    );
                }

                Assert.Empty(aboard);
                return van.CostPerUse
                    + (van.CostPerKm * legs.Sum(leg => van.Travel.Km(leg.From, leg.To)))
                    + (van.CostPerMinute * (legs[^1].Arrival - legs[0].Departure));
            });
}
