using FreightMarket.Input.Market;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Network;
using FreightMarket.TestSupport.Network;

namespace FreightMarket.ClusterTests.Network;

public sealed class CongestionTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    // Three nodes on a ring, 10 minutes apart one way and 12 the other. 100 cars an hour from a to b double that link's
    // time.
    private const string Ring = """
        { "travel": { "metric": "network", "gmns": {
            "links": [
              { "fromNodeId": "a", "toNodeId": "b", "length": 10, "freeSpeed": 60,
                "capacity": 100, "vdfAlpha": 1, "vdfBeta": 1 },
              { "fromNodeId": "b", "toNodeId": "c", "length": 10, "freeSpeed": 60 },
              { "fromNodeId": "c", "toNodeId": "a", "length": 10, "freeSpeed": 60 },
              { "fromNodeId": "b", "toNodeId": "a", "length": 12, "freeSpeed": 60 },
              { "fromNodeId": "c", "toNodeId": "b", "length": 12, "freeSpeed": 60 },
              { "fromNodeId": "a", "toNodeId": "c", "length": 12, "freeSpeed": 60 }],
            "demand": [{ "oZoneId": "a", "dZoneId": "b", "volume": 100 }] } },
          "retail": { "carriers": [{ "id": "depot", "node": "a", "vehicles": 1, "capacity": 9, "departAt": "08:00" }],
            "stops": [{ "id": "B", "owner": "depot", "node": "b", "quantity": 1 },
                      { "id": "C", "owner": "depot", "node": "c", "quantity": 1 }] } }
        """;

    private const string RushHour = """travel.periods=[{"id":"rush","from":"07:00","to":"09:00","scale":100}]""";

    [Theory]
    [InlineData("BC", 30, "travel.gmns.demand.*.volume=0")]
    [InlineData("CB", 36)]
    [InlineData("CB", 36, "travel.gmns.demand.*.volume=1", RushHour)]
    [InlineData("BC", 30.1, "travel.gmns.demand.*.volume=1", RushHour, "retail.carriers.depot.departAt=10:00")]
    [InlineData(
        "BC",
        30.1,
        "travel.gmns.demand.*.volume=1",
        RushHour,
        "retail.carriers.depot.departAt=null",
        "retail.carriers.depot.opens=08:00"
    )]
    public async Task Congestion_changes_a_route(string order, double cost, params string[] overrides)
    {
        var route = Assert.Single((await silo.Run(Ring, overrides)).Result.Retail.Routes);

        Assert.Equal(
            (order, cost),
            (string.Concat(route.Stops.Select(visit => visit.Stop)), Math.Round(route.Cost, 4))
        );
    }

    [Fact]
    public async Task A_market_and_retail_run_on_Chicago_Sketch()
    {
        var rng = new Rng(1);
        var market = new MarketGenerator { Nodes = 30 }
            .Generate(1)
            .Market;
        var retail = new RetailGenerator { Stops = 20, WindowMinutes = 300 }
            .Generate(1)
            .Retail;
        IReadOnlyList<T> OnZones<T>(IEnumerable<T> rows)
            where T : Located =>
            [.. rows.Select(row => (T)((Located)row with { X = null, Y = null, Node = $"{rng.Between(1, 100)}" }))];

        var result = await silo.Run(
            new Scenario
            {
                Travel = PublishedNetwork.Chicago.Settings with { LengthUnit = LengthUnit.Mi },
                Market = market with
                {
                    Companies = OnZones(market.Companies),
                    Nodes = OnZones(market.Nodes),
                    Effort = 0.1,
                },
                Retail = retail with
                {
                    Retailers = OnZones(retail.Retailers),
                    Carriers = OnZones(retail.Carriers),
                    Stops = OnZones(retail.Stops),
                },
            }
        );

        Assert.True(result.Market is { Equilibrium: true, TotalProfit: > 0 });
        Assert.Empty(result.Retail.Unserved);
        Assert.Contains(result.Network.Links, link => link.Trucks > 0);
    }
}
