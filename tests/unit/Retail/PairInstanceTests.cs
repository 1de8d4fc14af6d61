using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Input;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.UnitTests.Retail;

public sealed class PairInstanceTests
{
    // One vehicle must go east, west and east again, for 80. Two vehicles would need only 60.
    private const string LiLim = """
        2 10 1
        0 0 0 0 0 200 0 0 0
        1 10 0 6 0 10 0 0 2
        2 20 0 -6 70 200 0 1 0
        3 -10 0 4 0 200 0 0 4
        4 -10 0 -4 30 40 0 3 0
        """;

    private static readonly string City = File.ReadAllText(Repository.File("examples/couriers-city.txt"));

    [Fact]
    public void Fewer_vehicles_come_before_less_distance()
    {
        var instance = Parse(LiLim);

        var plan = Solve(instance);

        Assert.Equal(
            [
                [1, 3, 4, 2],
            ],
            plan.Routes
        );
        Assert.Equal(80, instance.Check(plan.Routes, new Verdict()));
        Assert.Equal(
            60,
            instance.Check(
                [
                    [1, 2],
                    [3, 4],
                ],
                new Verdict()
            )
        );
    }

    [Fact]
    public void A_pair_that_cannot_be_served_is_listed_with_its_cause()
    {
        var plan = Solve(Parse(LiLim.Replace("2 10 1", "2 5 1")));

        Assert.Equal(
            [
                [3, 4],
            ],
            plan.Routes
        );
        Assert.Equal([(1, UnservedStopCause.TooLarge), (2, UnservedStopCause.TooLarge)], plan.Unserved);
    }

    [Theory]
    [InlineData("2 10 1", "2 10 0")]
    [InlineData("2 10 1", "2 10")]
    [InlineData("2 10 1", "My instance\n2 10 1\nid x y demand from to service pickup delivery")]
    [InlineData(" ", "\t")]
    [InlineData(" ", ",")]
    public void Li_and_Lims_layout_is_read_as_people_save_it(string usual, string other)
    {
        var instance = Parse(LiLim.Replace(usual, other));

        Assert.Equal([new(1, 2), new InstancePair(3, 4)], instance.Pairs);
        Assert.Equal((2, 10, Rounding.None), (instance.Vehicles, instance.Fleet[0].Capacity, instance.Rounding));
        Assert.Equal(new InstanceNode(-6, 0, 70, 200), instance.Nodes[2]);
    }

    [Fact]
    public void A_city_has_a_matrix_with_directions_and_any_number_of_vehicles()
    {
        var instance = Parse(City.Replace("ROUTE-TIME: 120", "ROUTE-TIME: 90"));

        Assert.Equal([new(1, 3), new InstancePair(2, 4)], instance.Pairs);
        Assert.Equal((6, 7), (instance.Arc(0, 1), instance.Arc(1, 0)));
        Assert.Equal((null, 10, 90), (instance.Vehicles, instance.Fleet[0].Capacity, instance.Nodes[0].To));
    }

    [Theory]
    [InlineData("1 3 4 2", "")]
    [InlineData("1 2|3 4", "")]
    [InlineData("1|3 4 2", "pairing")]
    [InlineData("1 3 4", "pairing")]
    [InlineData("1 4 3 2", "order")]
    [InlineData("1 2 3 4", "window")]
    [InlineData("1 3 4 2|3 4", "visits")]
    public void A_forged_solution_breaks_its_rule(string routes, string rule) =>
        Assert.Equal(rule, BrokenRules(Parse(LiLim), routes));

    [Theory]
    [InlineData("1 3 2 4", "")]
    [InlineData("1 2 3 4", "capacity")]
    public void The_load_counts_at_its_peak(string routes, string rule) =>
        Assert.Equal(rule, BrokenRules(Parse(City), routes));

    [Theory]
    [InlineData(LiLim, " ", "pairs: the file is empty")]
    [InlineData("2 10 1", "2 10 2", "line 1: a speed of 2 is not supported")]
    [InlineData("2 10 1\n", "", "line 1: expected the number of vehicles, their capacity and their speed")]
    [InlineData("0 0 0 0 0 200", "0 0 0 5 0 200", "line 2: expected 0 for the depot's demand")]
    [InlineData("0 10 0 0 2", "0 10 0 0 4", "line 3: node 1 is the pickup for node 4 on line 6, which names 3")]
    [InlineData("0 10 0 0 2", "0 10 0 0 1", "line 3: node 1 is the pickup for node 1")]
    [InlineData("0 10 0 0 2", "0 10 0 0 0", "line 3: expected node 1 to name either its pickup or its delivery")]
    [InlineData("0 10 0 0 2", "0 10 0 0 7", "line 3: expected a number of at most 4 for the node of the delivery")]
    [InlineData("0 10 0 0 2", "0 10 0 0", "line 3: expected 9 values")]
    [InlineData("0 6 0", "0 -6 0", "line 3: expected a demand of 0 or more at the pickup 1")]
    [InlineData("-6", "-5", "line 4: expected a demand of -6, to unload what node 1 on line 3 loads, found -5")]
    [InlineData("30 40", "40 30", "line 6: expected a window that ends at or after its start")]
    [InlineData("\n3 -10", "\n5 -10", "line 5: expected node 3, found 5")]
    [InlineData("\n3 -10", "\nthree -10", "line 5: expected a row of numbers")]
    public void A_contradictory_row_of_Li_and_Lim_is_named(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(LiLim.Replace(right, wrong))).Message);

    [Theory]
    [InlineData("PDPTW", "DARP", "line 3: TYPE 'DARP' is not supported")]
    [InlineData("CAPACITY: 10", "CAPACITY: 10\nRIDE-LIMIT: 30", "line 7: 'RIDE-LIMIT' is not supported")]
    [InlineData("CAPACITY: 10\n", "", "CAPACITY is missing")]
    [InlineData("SIZE: 5", "SIZE: 7", "line 7: expected 7 rows under NODES, as SIZE says, found 5")]
    [InlineData("9 7 3 0 10\n", "", "line 13: expected 5 rows under EDGES")]
    [InlineData("9 7 3 0 10", "9 7 3 0", "line 17: expected 5 travel times")]
    [InlineData("9 7 3 0 10", "9 7 -3 0 10", "line 17: expected a number of 0 or more for a travel time")]
    public void A_fault_of_a_city_is_named(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(City.Replace(right, wrong))).Message);

    private static Instance Parse(string text) => InstanceFile.Parse(text, "pairs", new Faults("pairs"));

    private static InstancePlan Solve(Instance instance) =>
        RoutingSolver.Solve(instance, RetailMethod.Search, StopRule.AfterWork(1_000), seed: 1, threads: 1);

    private static string BrokenRules(Instance instance, string routes)
    {
        var verdict = new Verdict();
        instance.Check([.. routes.Split('|').Select(route => Array.ConvertAll(route.Split(' '), int.Parse))], verdict);
        return string.Join(' ', verdict.Violations.Select(broken => broken.Rule).Distinct());
    }
}
