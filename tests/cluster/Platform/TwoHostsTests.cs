using System.Text;
using FreightMarket.Input;

namespace FreightMarket.ClusterTests.Platform;

/// <summary>The library and the grains host one engine, and give the same bytes.</summary>
public sealed class TwoHostsTests
{
    [Theory]
    [InlineData("five-nodes")]
    [InlineData("five-nodes", "market.rule=central", "market.days=3")]
    [InlineData("five-nodes", "market.auction=first-price", "market.companies.*.strategy=learning", "market.days=5")]
    [InlineData("five-nodes", "market.auction=second-price", "market.lots=tours", "market.bound=true")]
    [InlineData("five-nodes", "market.routing=tabu", "market.rule=auction")]
    [InlineData("exchange", "exchange.effort=0.1")]
    [InlineData("exchange", "exchange.effort=0.1", "exchange.rule=central")]
    [InlineData("exchange", "exchange.days=3", "exchange.shipmentsPerDay=10", "exchange.carriers.C1.strategy=learning")]
    [InlineData("fleets")]
    [InlineData("intermodal")]
    [InlineData("truckload")]
    [InlineData("network")]
    [InlineData("city", "market.effort=0.1", "retail.effort=0.1", "intermodal.effort=0.1")]
    public async Task An_example_gives_the_same_result_in_this_process_and_on_two_silos(
        string name,
        params string[] settings
    )
    {
        var path = Repository.File($"examples/{name}.json");
        var simulation = settings
            .Select(setting => setting.Split('='))
            .Aggregate(Simulation.Load(path), (soFar, setting) => soFar.Set(setting[0], setting[1]));
        await using var silos = await TestSilos.Start(2);

        var onSilos = await silos.Run(ScenarioReader.Read(path, settings).Scenario);

        Assert.Equal(Encoding.UTF8.GetString(Json.ToFile(onSilos)), (await simulation.RunAsync()).ToJson());
    }

    [Fact]
    public async Task Every_days_bids_and_tours_are_the_same_from_the_command_and_from_the_library()
    {
        using var scratch = new Scratch();
        var path = Repository.File("examples/five-nodes.json");
        const string Settings = """{"auction": "second-price", "days": 6, "costSpread": 0.5, "keep": "all"}""";

        await Cli.Run("run", path, "--out", scratch["command"], "--set", $"market={Settings}");
        (await Simulation.Load(path).Set("market", Settings).RunAsync()).WriteFiles(scratch["library"]);

        foreach (var file in new[] { "market-bids.csv", "market-tours.csv", "market-stops.csv" })
        {
            var lines = File.ReadAllLines(scratch[$"command/{file}"]);
            var day = Array.IndexOf(lines[0].Split(','), "day");
            Assert.Equal(["day", "1", "2", "3", "4", "5", "6"], lines.Select(line => line.Split(',')[day]).Distinct());
            Assert.Equal(lines, File.ReadAllLines(scratch[$"library/{file}"]));
        }
    }
}
