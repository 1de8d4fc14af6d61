using FreightMarket.Input;
using FreightMarket.Input.City.Generating;
using FreightMarket.Input.Generating;

namespace FreightMarket.UnitTests.City;

/// <summary>Reading and validating the city section.</summary>
public sealed class CityInputTests
{
    [Theory]
    [InlineData("city.demand.shops=[]", "field shops: expected at least one row")]
    [InlineData("city.demand.suppliers.north.id=small", "field id: expected a unique id")]
    [InlineData("city.demand.shops.small.vehicles=1", "field capacity: expected a number above 0")]
    [InlineData("city.demand.shops.small.x=null", "field x: missing")]
    [InlineData("city.demand.windows.0.to=06:00", "field to: expected from")]
    [InlineData("city.demand.consignmentSize=1e-9", "field consignmentSize: makes")]
    [InlineData("city.demand=null", "expected demand, or one of the sections")]
    [InlineData("city.coupling.hours=8", "field coupling: expected the travel metric network")]
    [InlineData("city.zones.town.places=nowhere", "field places: no place has the id 'nowhere'")]
    [InlineData(
        """city.emissions={"kgPerKm":1,"sections":[{"id":"retial","kgPerKm":1}]}""",
        "no section has the id 'retial'"
    )]
    [InlineData("""places=[{"id":"small","x":9,"y":9}]""", "a place has this id too")]
    [InlineData(
        """retail.carriers=[{"id":"north","x":0,"y":0,"vehicles":1,"capacity":1}]""",
        "no retailer or carrier of the retail section"
    )]
    [InlineData(
        """city.zones=[{"id":"a","x":0,"y":0,"places":["small"]},{"id":"b","x":0,"y":0,"places":["small"]}]""",
        "is also in 'a'"
    )]
    [InlineData(
        """travel={"metric":"matrix","legs":[{"from":"town","to":"small","minutes":1}]}""",
        "a leg from 'town' to 'large'"
    )]
    public void AFaultIsNamed(string change, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => ScenarioReader.Parse(DemandTests.Town, change)).Message
        );

    [Fact]
    public void ACityThatConsumesNothingHasNoStopsAndSaysSo()
    {
        var loaded = ScenarioReader.Parse(DemandTests.Town, "city.zones=[]", "city.demand.shops=[]");

        Assert.Empty(loaded.Scenario.Retail.Stops);
        Assert.Contains(loaded.Warnings, warning => warning.Message.Contains("no stops are derived"));
    }

    [Fact]
    public void AZoneInAPolicyStandsForTheSitesThatItListsOrIsNearestTo()
    {
        var scenario = ScenarioReader
            .Parse(
                DemandTests.Town,
                """
                city.zones=[{"id":"east","x":6,"y":0,"consumption":1},{"id":"west","x":-6,"y":0,"places":["south"]}]
                """,
                """bans=[{"from":0,"to":60,"places":["east"]}]""",
                """policy.cordon={"toll":1,"places":["west","north"]}"""
            )
            .Scenario;

        Assert.Equal(["small", "north"], scenario.Bans[0].Places);
        Assert.Equal(["large", "south", "north"], scenario.Policy.Cordon.Places);
    }

    [Fact]
    public void OnANetworkACordonCannotBeAZone() =>
        Assert.Contains(
            "expected centre and radiusKm",
            Assert
                .Throws<InputException>(() => ScenarioReader.Parse(Generate(new(), 1), "policy.cordon.places=downtown"))
                .Message
        );

    [Theory]
    [InlineData(3, 1, 0, 0, 0)]
    [InlineData(4, 0, 1, 0, 0)]
    [InlineData(5, 0, 0, 1, 0)]
    [InlineData(6, 0, 0, 0, 1)]
    [InlineData(14, 90, 70, 30, 30)]
    public void AGeneratedCityIsValidAtAnySize(int grid, int shops, int nodes, int orders, int lanes)
    {
        var generator = new CityGenerator
        {
            Grid = grid,
            Shops = shops,
            Nodes = nodes,
            Orders = orders,
            Lanes = lanes,
        };
        var (scenario, warnings, _) = ScenarioReader.Parse(Generate(generator, seed: grid));

        Assert.Empty(warnings);
        Assert.Equal(
            [shops, nodes, orders, lanes],
            new[]
            {
                scenario.City.Demand?.Shops.Count,
                scenario.Market?.Nodes.Count,
                scenario.Intermodal?.Orders.Count,
                scenario.Truckload?.Lanes.Count,
            }.Select(count => count ?? 0)
        );
    }

    [Fact]
    public void TheExampleIsTheGeneratedCity() =>
        Assert.Equal(Generate(new(), 1), File.ReadAllText(Repository.File("examples/city.json")));

    private static string Generate(CityGenerator generator, long seed) =>
        ScenarioWriter.Write(generator.Generate(seed));
}
