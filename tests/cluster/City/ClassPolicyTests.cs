using System.Text;
using FreightMarket.Model.City;
using FreightMarket.Reports;

namespace FreightMarket.ClusterTests.City;

/// <summary>
/// In each section, one load goes from A to B by a heavy truck at 1 a km, or by an electric one at 2. A km takes a
/// minute. It is 10 km through the centre, 5 of them inside the cordon, and 16 by the ring road.
/// </summary>
public sealed class ClassPolicyTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    private const string Town = """
        {
          "travel": { "metric": "network", "gmns": { "links": [
            { "fromNodeId": "a", "toNodeId": "c", "directed": false, "length": 5, "freeSpeed": 60 },
            { "fromNodeId": "c", "toNodeId": "b", "directed": false, "length": 5, "freeSpeed": 60 },
            { "fromNodeId": "a", "toNodeId": "b", "directed": false, "length": 16, "freeSpeed": 60 }
          ] } },
          "places": [{ "id": "A", "node": "a" }, { "id": "B", "node": "b" }, { "id": "centre", "node": "c" }],
          "policy": { "cordon": { "places": ["centre"] } },
          "carriers": [{ "id": "haul" }],
          "fleets": [
            { "id": "diesel", "carrier": "haul", "type": "truck", "count": 9, "costPerUse": 0, "costPerKm": 1,
              "place": "A", "class": "heavy", "kgPerKm": 1 },
            { "id": "battery", "carrier": "haul", "type": "truck", "count": 9, "costPerUse": 0, "costPerKm": 2,
              "place": "A", "class": "electric", "kgPerKm": 0.25 }],
          "market": {
            "benefitPerUnit": 90, "costPerHour": 60, "capacity": 1, "maxTourMinutes": 99,
            "companies": [{ "id": "old", "place": "A", "vehicles": 1, "class": "heavy", "kgPerKm": 1 },
              { "id": "new", "place": "A", "vehicles": 1, "class": "electric", "costPerHour": 120, "kgPerKm": 0.25 }],
            "nodes": [{ "id": "mill", "place": "A", "production": 1 },
              { "id": "bakery", "place": "B", "attraction": 1 }]
          },
          "retail": {
            "carriers": [{ "id": "depot", "place": "A" }],
            "fleets": [
              { "id": "lorry", "owner": "depot", "capacity": 1, "costPerKm": 1, "class": "heavy", "kgPerKm": 1 },
              { "id": "van", "owner": "depot", "capacity": 1, "costPerKm": 2, "class": "electric", "kgPerKm": 0.25 }],
            "stops": [{ "id": "shop", "owner": "depot", "place": "B", "quantity": 1 }]
          },
          "intermodal": {
            "loadMinutes": 0, "unloadMinutes": 0, "palletsPer20": 10, "palletsPer40": 20, "unservedPenalty": 99,
            "orders": [{ "id": "box", "origin": "A", "destination": "B", "pallets": 10, "deadline": "20:00" }]
          },
          "truckload": {
            "dayStart": "06:00", "dayEnd": "18:00", "loadMinutes": 30, "unloadMinutes": 30, "maxLoadsPerTrip": 1,
            "unservedPenalty": 999, "lanes": [{ "id": "sand", "origin": "A", "destination": "B", "loads": 1 }]
          }
        }
        """;

    private const string ClosedToHeavy = """policy.cordon.closedTo=["heavy"]""";
    private const string HeavyPays = """policy.classes=["heavy"]""";
    private const string AroundB = """policy.cordon.places=["B"]""";

    /// <summary>The intermodal truck does not come back, so the four sections make seven drives.</summary>
    private const int Drives = 7;

    [Theory]
    [InlineData("heavy", 10, 5, 0)]
    [InlineData("heavy", 16, 0, 0, ClosedToHeavy)]
    [InlineData("heavy", 10, 5, 3, HeavyPays, "policy.cordon.toll=3")]
    [InlineData("heavy", 10, 5, 2.5, HeavyPays, "policy.cordon.chargePerKm=0.5")]
    [InlineData("heavy", 16, 0, 0, HeavyPays, "policy.cordon.chargePerKm=2")]
    [InlineData("heavy", 10, 5, 0, """policy.classes=["electric"]""", "policy.chargePerKm=9")]
    [InlineData("electric", 10, 5, 0, HeavyPays, "policy.chargePerKm=1.5")]
    [InlineData("electric", 10, 2.5, 0, ClosedToHeavy, AroundB)]
    [InlineData("electric", 10, 2.5, 0, ClosedToHeavy, AroundB, "market.rule=central")]
    [InlineData("electric", 10, 5, 0, HeavyPays, "policy.chargePerKm=1.5", "market.companies.*.owner=one")]
    public async Task Every_section_answers_a_policy_with_its_cheapest_class_and_way(
        string chosen,
        double km,
        double kmInside,
        double charge,
        params string[] overrides
    )
    {
        var totals = (await silo.Run(Town, overrides)).Result.Totals;

        var (costPerKm, kgPerKm) = chosen == "heavy" ? (1, 1) : (2, 0.25);
        Assert.Equal(0, totals.Classes.Single(other => other.Key != chosen).Value.Tours);
        Assert.All<Activity>([totals, totals.Classes[chosen]], activity =>
        {
            Assert.Equal(Drives * km, activity.VehicleKm);
            Assert.Equal(Drives * ((km * costPerKm) + charge), activity.Cost);
            Assert.Equal(Drives * km * kgPerKm, activity.Co2Kg);
            Assert.Equal(Drives * kmInside, activity.Cordon.VehicleKm);
            Assert.Equal(Drives * kmInside * kgPerKm, activity.Cordon.Co2Kg);
            Assert.Equal(Drives * charge, activity.Cordon.Charges);
            Assert.Equal(activity.Cost * kmInside / km, activity.Cordon.Cost);
            Assert.Equal(kmInside > 0 ? activity.Tours : 0, activity.Cordon.Tours);
        });
    }

    [Theory]
    [InlineData("heavy", "battery")]
    [InlineData("electric", "diesel")]
    public async Task A_ban_holds_back_only_the_trucks_of_its_classes(string banned, string fleet)
    {
        var ban = $$"""bans=[{"from":0,"to":"24:00","places":["B"],"classes":["{{banned}}"]}]""";

        Assert.Equal(fleet, Assert.Single((await silo.Run(Town, ban)).Result.Truckload.Trips).Fleet);
    }

    [Fact]
    public async Task What_no_class_may_reach_is_unserved_and_the_check_refuses_a_plan_that_goes_there()
    {
        var free = await silo.Run(Town);
        var closed = await silo.Run(Town, AroundB, """policy.cordon.closedTo=["heavy","electric"]""");

        Assert.Contains(closed.Result.Market.Unserved, row => row.Node == "bakery" && row.Reason.Contains("cordon"));
        Assert.Contains("cordon", Assert.Single(closed.Result.Truckload.Unserved).Detail);
        Assert.Contains("cordon", Assert.Single(closed.Result.Retail.Unserved).Reason);
        Assert.Single(closed.Result.Intermodal.Unserved);
        Assert.Superset(
            new HashSet<string> { "market.cordon", "retail.cordon", "intermodal.cordon", "truckload.no-road" },
            Broken(free with { Scenario = closed.Scenario }, "").ToHashSet()
        );
    }

    [Theory]
    [InlineData("totals.classes.heavy.vehicleKm=49")]
    [InlineData("totals.classes.electric.cost=1")]
    [InlineData("totals.classes.light={'tours':1}")]
    [InlineData("totals.cordon.vehicleKm=0")]
    [InlineData("totals.classes.heavy.cordon.co2Kg=0")]
    public async Task A_forged_total_is_refused(string edit) =>
        Assert.Equal(["totals"], Broken(await silo.Run(Town), edit));

    private static string[] Broken(FinishedRun run, string edits) =>
        Forgery.BrokenRules(run.Scenario, Encoding.UTF8.GetString(Model.Json.ToFile(run.Result)), edits);
}
