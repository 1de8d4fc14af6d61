using FreightMarket.Input;
using FreightMarket.Model.Truckload;

namespace FreightMarket.UnitTests.Truckload;

/// <summary>
/// A and B are an hour apart. One truck takes a load out and a load back: 100 + 120 km + pay of 10 and 20.
/// </summary>
public sealed class TruckloadRuleTests
{
    private const string Lanes = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "places": [{ "id": "A", "x": 0, "y": 0 }, { "id": "B", "x": 60, "y": 0 }],
          "carriers": [{ "id": "K" }, { "id": "L" }],
          "fleets": [{ "id": "k", "carrier": "K", "type": "truck", "count": 2, "costPerUse": 100,
                       "costPerKm": 1, "place": "A", "carries": ["sand"] },
                     { "id": "l", "carrier": "L", "type": "truck", "count": 0, "costPerUse": 100,
                       "costPerKm": 1, "place": "A" }],
          "truckload": { "dayStart": 0, "dayEnd": 400, "loadMinutes": 10, "unloadMinutes": 10, "maxLoadsPerTrip": 2,
            "driverPayPerLoad": 10, "driverPayFactor": 2, "unservedPenalty": 1000,
            "lanes": [{ "id": "out", "origin": "A", "destination": "B", "loads": 1, "deliverFrom": 100,
                        "pickupTo": 50 },
                      { "id": "back", "origin": "B", "destination": "A", "loads": 1 }] } }
        """;

    private const string Result = """
        { "truckload": { "totalCost": 250, "lowerBound": 250, "emptyKm": 0, "loadedKm": 120, "unserved": [],
            "trips": [{ "fleet": "k", "lanes": ["out", "back"], "count": 1, "departure": 30, "return": 190 }] } }
        """;

    [Fact]
    public void Two_loads_make_one_trip_that_leaves_as_late_as_it_can()
    {
        var plan = Solve();

        Assert.Equal(
            (250, 0, 460, 120),
            (plan.TotalCost, plan.EmptyKm, plan.Baseline.TotalCost, plan.Baseline.EmptyKm)
        );
        Assert.Equal((30, 190), (Assert.Single(plan.Trips).Departure, plan.Trips[0].Return));
        Assert.Empty(Broken(""));
    }

    [Fact]
    public void Each_carrier_has_its_own_figures_and_names_those_with_which_it_is_planned()
    {
        var apart = Solve("fleets.l.count=1", "truckload.lanes.out.carrier=K", "truckload.lanes.back.carrier=L");
        var together = Solve("fleets.l.count=1", "fleets.l.costPerUse=200");

        Assert.Equal([("K", 1, 60, 60, 230, ""), ("L", 1, 60, 60, 230, "")], apart.Carriers.Select(Figures));
        Assert.Equal([("K", 2, 120, 0, 250, "L"), ("L", 0, 0, 0, 0, "K")], together.Carriers.Select(Figures));
        var forged = "{'id':'K','trucks':1,'loads':3,'loadedKm':120,'emptyKm':0,'cost':0}";
        Assert.Contains("truckload.figures", Broken($"truckload.carriers=[{forged}]"));

        static (string, long, double?, double?, double, string) Figures(CarrierAccount row) =>
            (row.Id, row.Loads, row.LoadedKm, row.EmptyKm, row.Cost, string.Concat(row.PlannedWith));
    }

    [Fact]
    public void Pooling_the_carriers_lanes_is_priced()
    {
        var plan = Solve("fleets.l.count=1", "truckload.lanes.out.carrier=K", "truckload.lanes.back.carrier=L");

        Assert.Equal((460, 250), (plan.TotalCost, plan.Pooled.TotalCost));
    }

    [Theory]
    [InlineData("no-fleet", "truckload.lanes.back.commodity=milk")]
    [InlineData("pickup-window", "truckload.lanes.back.pickupTo=59")]
    [InlineData("delivery-window", "truckload.lanes.back.deliverTo=129")]
    [InlineData("day-end", "truckload.lanes.back.pickupFrom=390")]
    [InlineData("no-truck", "fleets.k.count=1", "truckload.lanes.back.loads=3")]
    [InlineData("cost", "truckload.lanes.back.tonnes=20", "truckload.lanes.back.costPerTonneKm=1")]
    [InlineData("ban", "truckload.lanes.back.pickupFrom=200", """bans=[{"from":200,"to":390,"places":["B"]}]""")]
    public void A_load_that_stays_behind_has_its_cause_and_the_rest_is_planned(string cause, params string[] overrides)
    {
        var plan = Solve(overrides);

        Assert.All(plan.Unserved, row => Assert.Equal(cause, row.Reason));
        Assert.NotEmpty(plan.Unserved);
        Assert.NotEmpty(plan.Trips);
    }

    [Theory]
    [InlineData("max-loads-per-trip", "", "truckload.maxLoadsPerTrip=1")]
    [InlineData("max-trip-km", "", "truckload.maxTripKm=119")]
    [InlineData("day-start", "", "truckload.dayStart=31")]
    [InlineData("day-end", "", "truckload.dayEnd=189")]
    [InlineData("pickup-window", "", "truckload.lanes.out.pickupTo=29")]
    [InlineData("delivery-window", "", "truckload.lanes.back.deliverTo=179")]
    [InlineData("compatibility", "", "truckload.lanes.back.commodity=milk")]
    [InlineData("ban", "", """bans=[{"from":130,"to":140,"places":["B"]}]""")]
    [InlineData("trucks", "truckload.trips.0.fleet='l'")]
    [InlineData("loads", "truckload.trips.0.count=2")]
    [InlineData("departure", "truckload.trips.0.departure=20")]
    [InlineData("return", "truckload.trips.0.return=200")]
    [InlineData("total-cost", "truckload.totalCost=251")]
    [InlineData("km", "truckload.emptyKm=1")]
    [InlineData("bound", "truckload.lowerBound=251")]
    [InlineData("unserved", "truckload.trips=[]")]
    public void A_forgery_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains($"truckload.{rule}", Broken(edits, overrides));

    private static TruckloadResult Solve(params string[] overrides) =>
        TruckloadTests.Solve(ScenarioReader.Parse(Lanes, overrides).Scenario);

    private static string[] Broken(string edits, params string[] overrides) =>
        Forgery.BrokenRules(ScenarioReader.Parse(Lanes, overrides).Scenario, Result, edits);
}
