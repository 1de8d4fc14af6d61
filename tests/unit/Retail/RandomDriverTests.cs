using FreightMarket.Input;
using FreightMarket.Model.Retail;
using FreightMarket.TestSupport.Retail;

namespace FreightMarket.UnitTests.Retail;

/// <summary>The planner and the checker must agree wherever breaks meet bans and the pace of traffic.</summary>
public sealed class RandomDriverTests
{
    [Theory]
    [InlineData(0, 40, 2)]
    [InlineData(375, 1, 2)]
    [InlineData(815, 3, 2)]
    [InlineData(2283, 1, 2)]
    [InlineData(0, 5, 4)]
    public void Every_plan_passes_its_check(int firstSeed, int count, int stops) =>
        Assert.All(Enumerable.Range(firstSeed, count), seed => RetailRuns.Plan(RandomDrivers.Scenario(seed, stops)));

    [Fact]
    public void A_free_fleet_with_soft_windows_and_no_closing_time_is_planned()
    {
        var scenario = RandomDrivers.Scenario(30014, stops: 9);

        var plan = RetailRuns.Plan(scenario with { Retail = scenario.Retail with { Effort = 0.001 } });

        Assert.NotEmpty(plan.Routes);
    }

    [Fact]
    public void A_driver_who_needs_breaks_leaves_in_a_rush_hour_without_needless_waiting()
    {
        const string Text = """
            {
              "travel": {
                "metric": "euclidean", "speedKmh": 60, "speedFactors": [{ "from": 420, "to": 600, "factor": 0.5 }]
              },
              "retail": {
                "carriers": [{ "id": "K", "x": 0, "y": 0 }],
                "fleets": [
                  { "id": "f", "owner": "K", "capacity": 1, "costPerKm": 1,
                    "breakAfterMinutes": 270, "breakMinutes": 45 }
                ],
                "stops": [{ "id": "s", "owner": "K", "x": 60, "y": 0, "quantity": 1, "from": 540, "to": 550 }]
              }
            }
            """;

        var route = Assert.Single(RetailRuns.Plan(ScenarioReader.Parse(Text).Scenario).Routes);

        Assert.InRange(route.Stops[0].Arrival, 540 - 1e-3, 550 + 1e-3);
    }

    [Fact]
    public void The_checker_finds_the_same_shortest_route_to_one_stop() => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            RetailResult Plan(double? maxMinutes, int vehicles) =>
                RetailRuns.Plan(RandomDrivers.ByTheHour(seed, maxMinutes, vehicles));

            if (
                Plan(maxMinutes: null, vehicles: 1).Routes is [var route]
                && route.Return - route.Departure is > 1 and var least
            )
            {
                Assert.Equal(UnservedStopCause.FleetFull, Plan(least + 0.01, vehicles: 0).Unserved[0].Cause);
                Assert.Empty(Plan(least - 0.01, vehicles: 1).Routes);
            }
        });
}
