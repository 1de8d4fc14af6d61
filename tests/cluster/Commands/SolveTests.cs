using System.Text.Json.Nodes;

namespace FreightMarket.ClusterTests.Commands;

public sealed class SolveTests : IDisposable
{
    private const string TwoSizes = """
        TYPE: HFVRP
        DIMENSION: 3
        VEHICLES: 2
        NODE_COORD_SECTION
        1 0 0
        2 30 0
        3 30 40
        DEMAND_SECTION
        1 0
        2 4
        3 4
        CAPACITY_SECTION
        1 4
        2 8
        """;

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task A_rounding_that_loses_the_distances_is_warned_of()
    {
        var instance = Repository.File("tests/unit/Retail/Faults/small-coordinates-round-to-zero.vrp");

        var rounded = (await Solve(instance)).Succeeded();
        var unrounded = (await Solve(instance, "--round", "none")).Succeeded();

        Assert.Contains("rounding loses the distances", rounded.Errors);
        Assert.DoesNotContain("warning", unrounded.Errors);
        Assert.Contains("Cost 0.439136 ", unrounded.Output);
    }

    [Fact]
    public async Task A_vehicle_that_stays_at_home_has_an_empty_route()
    {
        (await Solve(_scratch.Write("a.vrp", TwoSizes))).Succeeded();

        Assert.Matches("^Route #1:\nRoute #2: (1 2|2 1)\nCost 120\n$", File.ReadAllText(_scratch["a.sol"]));
    }

    [Fact]
    public async Task The_number_of_vehicles_can_be_set_unless_the_file_lists_them()
    {
        var alike = TwoSizes[..TwoSizes.IndexOf("CAPACITY_SECTION", StringComparison.Ordinal)]
            .Replace("VEHICLES: 2", "VEHICLES: 1\nCAPACITY: 4")
            .Replace("HFVRP", "CVRP");

        var asWritten = (await Solve(_scratch.Write("a.vrp", alike))).Succeeded();
        var withTwo = (await Solve(_scratch["a.vrp"], "--vehicles", "2")).Succeeded();
        var listed = await Solve(_scratch.Write("b.vrp", TwoSizes), "--vehicles", "2");

        Assert.Contains("Cost 60 for only 1 of 2 customers on 1 route.", asWritten.Output);
        Assert.Contains("Cost 160 for 2 customers on 2 routes.", withTwo.Output);
        Assert.Contains("lists its vehicles one by one", listed.Errors);
        Assert.Equal(2, listed.ExitCode);
    }

    [Fact]
    public async Task The_methods_of_Polimeni_and_others_refuse_fleets_by_name()
    {
        var outcome = await Solve(_scratch.Write("a.vrp", TwoSizes), "--method", "ga2");

        Assert.Contains("--method ga2 does not take", outcome.Errors);
        Assert.Equal(2, outcome.ExitCode);
        Assert.False(File.Exists(_scratch["a.sol"]));
    }

    [Fact]
    public async Task Pairs_are_answered_with_vehicles_and_distance()
    {
        var outcome = (await Solve(Repository.File("examples/couriers-city.txt"))).Succeeded();

        Assert.Contains("1 vehicle and distance 32 for 4 customers.", outcome.Output);
        Assert.Equal("Route 1 : 1 3 2 4\nCost 32\n", File.ReadAllText(_scratch["a.sol"]));
    }

    [Fact]
    public async Task Vrooms_json_is_answered_in_vrooms_json()
    {
        var outcome = (await Solve(Repository.File("examples/vroom.json"))).Succeeded();

        var answer = JsonNode.Parse(File.ReadAllText(_scratch["a.sol"]));
        Assert.Contains("job 3 is unassigned: too large", outcome.Errors);
        Assert.Equal((0, 9680), ((int)answer["code"], (int)answer["summary"]["cost"]));
        Assert.Equal("too-large", (string)answer["unassigned"][0]["cause"]);
        Assert.Equal(120, (int)answer["routes"][0]["steps"][3]["waiting_time"]);
    }

    [Fact]
    public async Task A_key_of_vroom_that_is_not_supported_ends_the_command()
    {
        var text = File.ReadAllText(Repository.File("examples/vroom.json"))
            .Replace("\"skills\": [1] }", "\"setup\": 9 }");

        var outcome = await Solve(_scratch.Write("a.json", text));

        Assert.Contains("a.json: jobs[0]: the key 'setup' is not supported", outcome.Errors);
        Assert.Equal(2, outcome.ExitCode);
        Assert.False(File.Exists(_scratch["a.sol"]));
    }

    public void Dispose() => _scratch.Dispose();

    private Task<Outcome> Solve(string instance, params string[] options) =>
        Cli.Run(["solve", instance, "--out", _scratch["a.sol"], .. options]);
}
