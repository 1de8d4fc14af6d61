using FreightMarket.Solvers.Routing;
using FreightMarket.Solvers.Routing.Live;
using FreightMarket.TestSupport.Routing;

namespace FreightMarket.UnitTests.Routing;

public sealed class LivePlanTests
{
    [Theory]
    [InlineData(false, 0.5)]
    [InlineData(false, 0)]
    [InlineData(true, 0.5)]
    public void Through_a_day_each_quote_is_the_cheapest_of_all_insertions_and_no_begun_leg_changes(
        bool hasBreaks,
        double perMinute
    )
    {
        for (var seed = 0; seed < 6; seed++)
        {
            LiveType[] types = [LiveDay.Vans(4, hasBreaks ? new DrivingLimit(150, 30) : null, perMinute)];
            var (plan, served) = (LivePlan.Empty, 0);
            foreach (var job in LiveDay.Jobs(24, seed).OrderBy(job => job.Pickup.From))
            {
                var now = job.Pickup.From - 20;
                var open = plan.OpenAt(now, types);
                var cheapest = LiveDay.CheapestOfAll(open, job);

                var quote = open.Insert(job, new JobScan());
                var inserted = plan.Commit(open, waits: true);
                var better = new Replanner(_ => false, effort: 0.2, new Rng(seed), default).Improve(open, 1, job);
                var improved = plan.Commit(better, waits: true);

                Assert.Equal(cheapest, quote ?? double.PositiveInfinity, 1e-6);
                Assert.Equal(plan.Cost + (quote ?? 0), inserted.Cost, 1e-6);
                Assert.InRange(improved.Cost, 0, inserted.Cost + 1e-6);
                Assert.Equal(LegsBefore(plan, now), LegsBefore(improved, now));
                (plan, served) = (improved, served + (quote is null ? 0 : 1));
            }

            Assert.Equal(2 * served, plan.Routes.Sum(route => route.Legs.Length - 1));
            Assert.InRange(served, 10, 24);
        }
    }

    [Fact]
    public void A_job_can_be_given_up_until_its_vehicle_leaves_for_it()
    {
        LiveType[] types = [LiveDay.Vans(1)];
        var open = LivePlan.Empty.OpenAt(0, types);
        open.Insert(LiveDay.Jobs(1, seed: 1)[0], new JobScan());
        var plan = LivePlan.Empty.Commit(open, waits: false);

        var inTime = plan.OpenAt(plan.Routes[0].Departure, types);
        inTime.Remove(new HashSet<int> { 0 });

        Assert.Empty(plan.Commit(inTime, waits: false).Routes);
        Assert.Equal([1], inTime.Spare);
        Assert.Empty(plan.OpenAt(plan.Routes[0].Departure + 1, types).Jobs);
    }

    private static (int?, bool?, double, double)[] LegsBefore(LivePlan plan, double time) =>
        [
            .. plan
                .Routes.SelectMany(route => route.Legs)
                .Where(leg => leg.Departure < time)
                .Select(leg => (leg.Visit?.Job.Number, leg.Visit?.IsPickup, leg.Departure, leg.Start))
                .Order(),
        ];
}
