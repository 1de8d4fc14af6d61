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
}
