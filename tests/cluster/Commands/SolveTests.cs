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
    public async Task The_papers_methods_refuse_fleets_by_name()
    {
        var outcome = await Solve(_scratch.Write("a.vrp", TwoSizes), "--method", "ga2");

        Assert.Contains("--method ga2 does not take", outcome.Errors);
        Assert.Equal(2, outcome.ExitCode);
        Assert.False(File.Exists(_scratch["a.sol"]));
    }

    public void Dispose() => _scratch.Dispose();

    private Task<Outcome> Solve(string instance, params string[] options) =>
        Cli.Run(["solve", instance, "--out", _scratch["a.sol"], .. options]);
}
