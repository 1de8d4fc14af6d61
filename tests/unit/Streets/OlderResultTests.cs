using FreightMarket.Checking;
using FreightMarket.Input;

namespace FreightMarket.UnitTests.Streets;

/// <summary>Results of release 1.0 on a map must still pass. The expected figures are those that it wrote.</summary>
public sealed class OlderResultTests : IDisposable
{
    private const string NoDelays = "travel.delays=none";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Without_delays_a_map_gives_the_links_and_the_very_figures_of_the_release()
    {
        var scenario = Read(NoDelays);

        var result = await InProcess.Run(scenario);

        Assert.Equal(144, scenario.Travel.Roads.Links.Length);
        Assert.Equal(13.303741931915283, result.Totals.DrivingMinutes);
        Assert.Equal(11.182566940784454, result.Totals.VehicleKm);
        Assert.Null(result.Warnings);
    }

    [Fact]
    public async Task A_failed_check_says_how_to_check_a_result_without_delays()
    {
        var result = await InProcess.Run(Read(NoDelays));

        Assert.Null(Advice(Read(NoDelays)));
        Assert.EndsWith($"--set {NoDelays}.", Advice(Read()));
        Assert.EndsWith("run the scenario again.", Advice(Read(NoDelays, "retail.stops.shop.lon=8.03")));

        string Advice(Scenario scenario) => OlderResults.Advice(scenario, Checker.Check(scenario, result));
    }

    private Scenario Read(params string[] overrides)
    {
        _scratch.Write("map.osm", File.ReadAllText(Repository.File("examples/millbrook.osm")));
        var path = _scratch.Write(
            "scenario.json",
            """
            { "travel": { "metric": "network", "osm": "map.osm" }, "retail": {
                "carriers": [{ "id": "depot", "lat": 47.00189, "lon": 8.00108, "vehicles": 1, "capacity": 1 }],
                "stops": [{ "id": "shop", "owner": "depot", "quantity": 1, "lat": 47.018324, "lon": 8.040195 }] } }
            """
        );
        return ScenarioReader.Read(path, overrides).Scenario;
    }
}
