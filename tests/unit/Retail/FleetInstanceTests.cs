using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Input;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.UnitTests.Retail;

/// <summary>PyVRP's dialects, on a line: depots at 0 and 100, and customers 2, 3 and 4 at 10, 20 and 90.</summary>
public sealed class FleetInstanceTests
{
    private const string Line = """
        TYPE: MDVRPTW
        DIMENSION: 5
        VEHICLES: 3
        VEHICLES_MAX_DURATION: 100
        SERVICE_TIME: 1
        NODE_COORD_SECTION
        1 0 0
        2 100 0
        3 10 0
        4 20 0
        5 90 0
        DEMAND_SECTION
        1 0
        2 0
        3 4
        4 4
        5 4
        TIME_WINDOW_SECTION
        1 0 500
        2 0 500
        3 0 215
        4 240 300
        5 0 500
        RELEASE_TIME_SECTION
        1 0
        2 0
        3 0
        4 220
        5 0
        CAPACITY_SECTION
        1 9
        2 5
        3 5
        VEHICLES_FIXED_COST_SECTION
        1 50
        2 7
        3 0
        VEHICLES_UNIT_DISTANCE_COST_SECTION
        1 1
        2 2
        3 3
        VEHICLES_DEPOT_SECTION
        1 1
        2 1
        3 2
        VEHICLES_RELOAD_DEPOT_SECTION
        1
        2 1
        3
        VEHICLES_ALLOWED_CLIENTS_SECTION
        1 3 4 5
        2 3 4
        3 5
        DEPOT_SECTION
        1
        2
        EOF
        """;

    private static readonly int[][] Best =
    [
        [],
        [2, 0, 3],
        [4],
    ];

    [Fact]
    public void Each_route_is_its_vehicles_and_a_depot_in_it_is_a_reload()
    {
        var instance = Parse(Line);
        var verdict = new Verdict();

        var plan = RoutingSolver.Solve(instance, RetailMethod.Search, StopRule.AfterWork(1_000), seed: 1, threads: 1);

        Assert.Equal(Best, plan.Routes);
        Assert.Equal(7 + (2 * 60) + (3 * 20), instance.Check(plan.Routes, verdict));
        Assert.Empty(verdict.Violations);
    }

    [Theory]
    [InlineData("capacity", "2 5\n3 5", "2 3\n3 5")]
    [InlineData("allowed", "2 3 4\n", "2 3\n")]
    [InlineData("reload", "1\n2 1\n3\n", "1\n2\n3\n")]
    [InlineData("window", "4 240 300", "4 0 239")]
    [InlineData("duration", "DURATION: 100", "DURATION: 61")]
    [InlineData("duration", "3 0 215", "3 0 170")]
    [InlineData("distance", "SERVICE_TIME: 1", "SERVICE_TIME: 1\nDISTANCE: 61")]
    public void The_check_names_the_rule_that_a_solution_breaks(string rule, string given, string stricter)
    {
        var verdict = new Verdict();

        Parse(Line.Replace(given, stricter)).Check(Best, verdict);

        Assert.Equal([rule], verdict.Violations.Select(broken => broken.Rule).Distinct());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(12.5, 1)]
    [InlineData(12, 2)]
    public void The_limit_on_a_routes_length_counts_its_service_times(double limit, int routes)
    {
        var instance = Parse(InstanceTests.Vrplib.Replace("CAPACITY", $"DISTANCE : {limit}\nCAPACITY"));

        var plan = RoutingSolver.Solve(instance, RetailMethod.Search, StopRule.AfterWork(1_000), seed: 1, threads: 1);

        Assert.Equal((routes, 0), (plan.Routes.Length, plan.Unserved.Length));
    }

    [Theory]
    [InlineData("VEHICLES: 3\n", "", "VEHICLES is missing")]
    [InlineData("VEHICLES: 3", "VEHICLES: 4", "each of the 4 vehicles in CAPACITY_SECTION, but vehicle 4 has none")]
    [InlineData("VEHICLES: 3", "VEHICLES: 3\nCAPACITY: 9", "either CAPACITY or CAPACITY_SECTION")]
    [InlineData("2 1\n3 2\n", "2 1\n3 3\n", "expected a node of DEPOT_SECTION as the depot, found 3")]
    [InlineData("2 1\n3\n", "2 2\n3\n", "reloading at another depot is not supported")]
    [InlineData("2 3 4\n", "2 3 6\n", "for the customer's node, found '6'")]
    public void A_fault_is_refused_by_name(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(Line.Replace(right, wrong))).Message);

    private static Instance Parse(string text) => InstanceFile.Parse(text, "line", new Faults("line"));
}
