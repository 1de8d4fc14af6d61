using FreightMarket.Checking;
using FreightMarket.Input;

namespace FreightMarket.ClusterTests.City;

/// <summary>Cases small enough to work on paper. A km takes a minute and costs 1, and a minute is worth 1.</summary>
public sealed class PolicyTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    // From A to B it is 10 km through the centre, and 16 by the ring road. Each section has one load to take there.
    private const string TwoRoads = """
        {
          "travel": { "metric": "network", "gmns": { "links": [
            { "fromNodeId": "a", "toNodeId": "c", "directed": false, "length": 5, "freeSpeed": 60 },
            { "fromNodeId": "c", "toNodeId": "b", "directed": false, "length": 5, "freeSpeed": 60 },
            { "fromNodeId": "a", "toNodeId": "b", "directed": false, "length": 16, "freeSpeed": 60 }
          ] } },
          "places": [{ "id": "A", "node": "a" }, { "id": "B", "node": "b" }, { "id": "centre", "node": "c" }],
          "carriers": [{ "id": "haul" }],
          "fleets": [{ "id": "trucks", "carrier": "haul", "type": "truck", "count": 9, "costPerUse": 0,
            "costPerKm": 1, "place": "A" }],
          "market": {
            "benefitPerUnit": 50, "costPerHour": 60, "capacity": 1, "maxTourMinutes": 99,
            "companies": [{ "id": "acme", "place": "A", "vehicles": 1 }],
            "nodes": [{ "id": "mill", "place": "A", "production": 1 },
              { "id": "bakery", "place": "B", "attraction": 1 }]
          },
          "retail": {
            "carriers": [{ "id": "depot", "place": "A", "vehicles": 1, "capacity": 1, "opens": "08:00" }],
            "stops": [{ "id": "shop", "owner": "depot", "place": "B", "quantity": 1, "from": "08:10", "to": "09:10" }]
          },
          "intermodal": {
            "loadMinutes": 0, "unloadMinutes": 0, "palletsPer20": 10, "palletsPer40": 20, "unservedPenalty": 99,
            "orders": [{ "id": "box", "origin": "A", "destination": "B", "pallets": 10, "deadline": "20:00" }]
          },
          "truckload": {
            "dayStart": "06:00", "dayEnd": "18:00", "loadMinutes": 30, "unloadMinutes": 30, "maxLoadsPerTrip": 1,
              "unservedPenalty": 999,
            "lanes": [{ "id": "sand", "origin": "A", "destination": "B", "loads": 1 }]
          }
        }
        """;

    // By road a box costs 200; by rail, 10 at each end and its slot.
    private const string RailOrRoad = """
        {
          "travel": { "metric": "euclidean", "speedKmh": 60 },
          "city": { "emissions": { "kgPerKm": 1, "railKgPerTeuKm": 0.25 } },
          "places": [{ "id": "A", "x": 0, "y": 0 }, { "id": "S", "x": 10, "y": 0 }, { "id": "T", "x": 190, "y": 0 },
            { "id": "B", "x": 200, "y": 0 }],
          "carriers": [{ "id": "haul" }],
          "fleets": [{ "id": "trucks", "carrier": "haul", "type": "truck", "count": 9, "costPerUse": 0,
            "costPerKm": 1 }],
          "intermodal": {
            "loadMinutes": 0, "unloadMinutes": 0, "palletsPer20": 10, "palletsPer40": 20, "unservedPenalty": 99,
            "trains": [{ "id": "t", "origin": "S", "destination": "T", "departure": 60, "arrival": 200,
                         "slots20": 1, "slots40": 0, "cost20": 190, "cost40": 0 }],
            "orders": [{ "id": "two", "origin": "A", "destination": "B", "pallets": 20, "deadline": 600 }]
          }
        }
        """;

    // The sections come as market, retail, intermodal and truckload. Intermodal alone does not drive back.
    [Theory]
    [InlineData(5, 10, 5)]
    [InlineData(7, 16, 0)]
    public async Task ATollDearerThanTheDetourMovesEverySectionsRoute(double toll, double km, double paid)
    {
        var (_, result) = await silo.Run(TwoRoads, $"policy.cordon.toll={toll}", "policy.cordon.places=centre");

        Assert.Equal(EachSection(km), result.Totals.Parts().Select(part => part.Activity.VehicleKm.Value));
        Assert.Equal(EachSection(paid), result.Totals.Parts().Select(part => part.Activity.Charges.Value));
        Assert.Equal(
            EachSection(km + paid),
            result.Totals.Parts().Select(part => Math.Round(part.Activity.Cost.Value, 6))
        );
        Assert.Equal(paid > 0 ? 4 : 0, result.Network.Links.Single(link => (link.From, link.To) == ("a", "c")).Trucks);
    }

    [Fact]
    public async Task ADistanceChargeEntersEveryCostAndRetailsThroughTheValueOfTime()
    {
        var (_, result) = await silo.Run(TwoRoads, "policy.chargePerKm=0.5", "policy.valueOfTimePerHour=30");

        Assert.Equal(100 - 20 - 10, result.Market.TotalProfit, 1e-6);
        Assert.Equal(20 + (10 * 2), result.Retail.TotalCost, 1e-6);
        Assert.Equal(10 + 5, result.Intermodal.TotalCost, 1e-6);
        Assert.Equal(20 + 10, result.Truckload.TotalCost, 1e-6);
        Assert.Equal(30 + 20 + 15 + 30, result.Totals.Cost.Value, 1e-6);
    }

    // The shop's window allows leaving from 08:00 to 09:00, and each ban leaves one end of that.
    [Theory]
    [InlineData("06:00", "09:00", 9 * 60, (8 * 60) + 30)]
    [InlineData("08:10", "12:00", 8 * 60, 6 * 60)]
    public async Task ABanMovesDepartures(string from, string to, double retail, double truckload)
    {
        var (_, result) = await silo.Run(TwoRoads, $$"""bans=[{"from":"{{from}}","to":"{{to}}","places":["B"]}]""");

        Assert.Equal(retail, Assert.Single(result.Retail.Routes).Departure, 1e-3);
        Assert.Equal(truckload, Assert.Single(result.Truckload.Trips).Departure, 1e-3);
    }

    [Fact]
    public async Task ASectionHonoursABanOrSaysThatItCannot()
    {
        const string AllDay = """bans=[{"from":0,"to":"48:00","places":["B"]}]""";
        var run = await silo.Run(TwoRoads, AllDay);

        Assert.Equal([1, 0, 1, 0], run.Result.Totals.Parts().Select(part => part.Activity.Tours.Value));
        Assert.Contains(ScenarioReader.Parse(TwoRoads, AllDay).Warnings, warning =>
            warning is { Field: "bans" } && warning.Message.Contains("market")
        );
        Assert.Contains(new Reports.City.CityReport().Summarise(run).Sentences, sentence =>
            sentence.Contains("bans do not hold for the market")
        );
    }

    [Theory]
    [InlineData("*1", 1, 0, 400, 400)]
    [InlineData("*0.5", 1, 0.5, 315, 265)]
    [InlineData("*0.5", 2, 1, 230, 130)]
    public async Task CheaperAndMoreSlotsMoveBoxesToRail(
        string price,
        int slots,
        double railShare,
        double cost,
        double co2
    )
    {
        var (_, result) = await silo.Run(
            RailOrRoad,
            $"intermodal.trains.*.cost20={price}",
            $"intermodal.trains.t.slots20={slots}"
        );

        Assert.Equal((railShare, cost, co2), (result.Intermodal.RailShare, result.Totals.Cost, result.Totals.Co2Kg));
    }

    // A road of 10 minutes takes 1% longer for each car an hour, and five trucks of two cars each drive it both ways.
    [Theory]
    [InlineData(1, false, 0.1, 100)]
    [InlineData(5, true, 0, 110)]
    public async Task TrucksSlowThemselvesDownUnderCoupling(
        int maxPasses,
        bool settled,
        double remaining,
        double minutes
    )
    {
        var (scenario, result) = await silo.Run(
            TwoRoads,
            """
            travel.gmns.links=[{"fromNodeId":"a","toNodeId":"b","directed":false,"length":10,"freeSpeed":60,
              "capacity":100,"vdfAlpha":1,"vdfBeta":1}]
            """,
            "places.centre.node=a",
            "market=null",
            "retail=null",
            "intermodal=null",
            "truckload.lanes.sand.loads=5",
            $$"""city.coupling={"hours":1,"maxPasses":{{maxPasses}}}"""
        );
        var coupling = result.City.Coupling;

        Assert.Equal((settled, Math.Min(maxPasses, 2)), (coupling.Settled, coupling.Passes.Count));
        Assert.Equal(remaining, coupling.RemainingChange, 1e-9);
        Assert.Equal(minutes, result.Totals.DrivingMinutes.Value, 1e-9);
        Assert.All([coupling with { RemainingChange = 0.001 }, coupling with { Settled = !settled }, null], forged =>
            Assert.Equal(
                "city.coupling",
                Assert
                    .Single(Checker.Check(scenario, result with { City = new() { Coupling = forged } }).Violations)
                    .Rule
            )
        );
    }

    private static double[] EachSection(double oneWay) => [2 * oneWay, 2 * oneWay, oneWay, 2 * oneWay];
}
