using FreightMarket.Input;
using FreightMarket.Model.Retail;
using FreightMarket.TestSupport.Retail;

namespace FreightMarket.UnitTests.Retail;

/// <summary>
/// On a line, a km takes a minute. Shop a is 10 km from the depot, and shop b 20, in a cordon of 2 km. The lorry serves
/// both for 10 + 40 km. The van holds one shop's goods, so it reloads: 20 + 60 km.
/// </summary>
public sealed class RetailFleetTests
{
    private const string Retail = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "places": [{ "id": "centre", "x": 20, "y": 0 }],
          "policy": { "cordon": { "centre": "centre", "radiusKm": 2 } },
          "retail": {
            "carriers": [{ "id": "K", "x": 0, "y": 0 }, { "id": "L", "x": 0, "y": 0 }],
            "fleets": [
              { "id": "lorry", "owner": "K", "class": "heavy", "capacity": 8, "costPerUse": 10, "costPerKm": 1 },
              { "id": "van", "owner": "K", "class": "electric", "capacity": 4, "costPerUse": 20, "costPerKm": 1,
                "count": 1, "reloadMinutes": 5 },
              { "id": "other", "owner": "L", "capacity": 8, "costPerUse": 1 }],
            "stops": [{ "id": "a", "owner": "K", "x": 10, "y": 0, "quantity": 4 },
                      { "id": "b", "owner": "K", "x": 20, "y": 0, "quantity": 4 }] } }
        """;

    private const string ByVan = """
        { "retail": { "totalCost": 80, "costUnit": "money", "unserved": [],
            "routes": [{ "owner": "K", "fleet": "van", "departure": 0, "cost": 80, "return": 65,
              "stops": [{ "stop": "a", "trip": 1, "arrival": 10 }, { "stop": "b", "trip": 2, "arrival": 45 }] }] } }
        """;

    private const string ClosedToHeavy = """policy.cordon.closedTo=["heavy"]""";
    private const string HeavyPays = """policy.classes=["heavy"]""";
    private const string OnlyA =
        "retail.routes.0.stops=[{'stop':'a','arrival':10}]; retail.routes.0.cost=40; "
        + "retail.routes.0.return=20; retail.totalCost=40; ";

    [Theory]
    [InlineData("lorry", 50)]
    [InlineData("van", 80, ClosedToHeavy)]
    [InlineData("lorry", 70, HeavyPays, "policy.cordon.toll=20")]
    [InlineData("van", 80, HeavyPays, "policy.cordon.toll=31")]
    [InlineData("lorry", 58, HeavyPays, "policy.cordon.chargePerKm=2")]
    [InlineData("van", 80, """retail.stops.b.classes=["electric"]""")]
    [InlineData("van", 80, "retail.fleets.lorry.rangeKm=19")]
    [InlineData("van", 80, "retail.fleets.lorry.maxMinutes=19")]
    [InlineData("van", 80, "retail.fleets.lorry.count=0")]
    [InlineData("van", 80, "retail.fleets.lorry.opens=99", "retail.stops.*.to=90")]
    [InlineData("van", 40, "retail.fleets.van.x=15", "retail.fleets.van.y=0")]
    [InlineData("van", 80, "retail.stops.*.to=90", """bans=[{"from":0,"to":99,"places":["K"],"classes":["heavy"]}]""")]
    public void The_cheapest_vehicle_that_may_go_is_chosen(string fleet, double cost, params string[] overrides)
    {
        var plan = Plan(overrides);

        Assert.Equal((fleet, CostUnit.Money), (Assert.Single(plan.Routes).Fleet, plan.CostUnit));
        Assert.Equal(cost, plan.TotalCost, 1e-9);
        Assert.Empty(plan.Unserved);
    }

    [Fact]
    public void A_cost_an_hour_removes_needless_waiting()
    {
        // One lorry waits 280 minutes at b. A second one costs 30 more, and then neither waits.
        string[] apart = ["retail.stops.a.to=10", "retail.stops.b.from=300", "retail.fleets.van.count=0"];

        var free = Plan(apart);
        var paid = Plan([.. apart, "retail.fleets.lorry.costPerHour=30"]);

        Assert.Equal((1, 280, 50), (free.Routes.Count, Waiting(free), free.TotalCost));
        Assert.Equal((2, 0, 110), (paid.Routes.Count, Waiting(paid), paid.TotalCost));
        Assert.Equal((20, 60, 30), (paid.UseCost, paid.DistanceCost, paid.TimeCost));

        static double Waiting(RetailResult plan) =>
            plan.Routes.SelectMany(route => route.Stops).Sum(visit => visit.Start.Value - visit.Arrival);
    }

    [Fact]
    public void A_vehicle_reloads_and_waits_at_its_depot_for_goods()
    {
        var route = Assert.Single(Plan(ClosedToHeavy, "retail.stops.a.to=10", "retail.stops.b.ready=50").Routes);

        Assert.Equal(
            [("a", 1, 10), ("b", 2, 70)],
            route.Stops.Select(visit => (visit.Stop, visit.Trip, visit.Arrival))
        );
        Assert.Equal([new DepotVisit(20, 50)], route.Reloads);
        Assert.Equal((90, 30), (route.Return, route.EmptyKm));
    }

    [Fact]
    public void An_owner_without_fleets_pays_the_value_of_time_beside_one_with_them()
    {
        var plan = Plan(
            """retail.retailers=[{"id":"M","x":0,"y":0,"vehicles":1,"capacity":4}]""",
            "retail.stops.b.owner=M",
            "policy.valueOfTimePerHour=30"
        );

        Assert.Equal([(null, 20), ("lorry", 30)], plan.Routes.Select(route => (route.Fleet, route.Cost)));
    }

    [Theory]
    [InlineData("no class allowed: it admits [bike]", """retail.stops.b.classes=["bike"]""")]
    [InlineData("no class allowed: the cordon is closed", """policy.cordon.closedTo=["heavy","electric"]""")]
    [InlineData("too large: its quantity is 9, and a vehicle holds at most 8", "retail.stops.b.quantity=9")]
    [InlineData("a vehicle that may go there holds at most 4", "retail.stops.b.quantity=5", ClosedToHeavy)]
    [InlineData("fits no shift that may serve it; it closes at 00:19", "retail.stops.b.to=19")]
    [InlineData("fleet van could not be back by 00:39", "retail.fleets.lorry.closes=30", "retail.fleets.van.closes=39")]
    [InlineData("the earliest arrival is 01:10", "retail.stops.b.ready=50", "retail.stops.b.to=60")]
    [InlineData("would be out for more than 39 minutes", "retail.fleets.*.maxMinutes=39")]
    [InlineData("out of range: it is 40 km there and back", "retail.fleets.*.rangeKm=39")]
    [InlineData("fleet full: K has no vehicle that could serve it", "retail.fleets.van.count=0", ClosedToHeavy)]
    public void An_unserved_stop_has_its_true_reason(string reason, params string[] overrides)
    {
        var unserved = Assert.Single(Plan(overrides).Unserved);

        Assert.Equal("b", unserved.Stop);
        Assert.Contains(reason, unserved.Reason);
    }

    [Fact]
    public void The_honest_result_passes() => Assert.Empty(Broken(""));

    [Theory]
    [InlineData("fleet", "retail.routes.0.fleet='bike'")]
    [InlineData("fleet", "retail.routes.0.fleet='other'")]
    [InlineData("fleet", "retail.routes.0.fleet=null")]
    [InlineData("vehicles", "", "retail.fleets.van.count=0")]
    [InlineData("capacity", "retail.routes.0.stops.1.trip=1")]
    [InlineData("departure", "", "retail.fleets.van.opens=1")]
    [InlineData("departure", "", "retail.carriers.K.opens=1")]
    [InlineData("closes", "", "retail.fleets.van.closes=64")]
    [InlineData("closes", "", "retail.carriers.K.closes=64")]
    [InlineData("arrival", "", "retail.fleets.van.x=1", "retail.fleets.van.y=0")]
    [InlineData("maxMinutes", "", "retail.fleets.van.maxMinutes=64")]
    [InlineData("range", "", "retail.fleets.van.rangeKm=59")]
    [InlineData("reload", "", "retail.fleets.van.reloadMinutes=null")]
    [InlineData("reload", "", "retail.fleets.van.reloadMinutes=6")]
    [InlineData("reload", "retail.routes.0.stops.1.trip=0")]
    [InlineData("ready", "", "retail.stops.a.ready=1")]
    [InlineData("ready", "", "retail.stops.b.ready=26")]
    [InlineData("class", "", """retail.stops.a.classes=["heavy"]""")]
    [InlineData("cordon", "", """policy.cordon.closedTo=["electric"]""")]
    [InlineData("arrival", "", """bans=[{"from":30,"to":31,"places":["b"],"classes":["electric"]}]""")]
    [InlineData("cost", "", "retail.fleets.van.costPerUse=21")]
    [InlineData("cost", "", "retail.fleets.van.costPerKm=1.1")]
    [InlineData("cost", "", "retail.fleets.van.costPerHour=1")]
    [InlineData("cost", "", "policy.cordon.chargePerKm=1")]
    [InlineData("cost", "", "policy.cordon.toll=1", """policy.classes=["electric"]""")]
    [InlineData("costUnit", "retail.costUnit='minutes'")]
    [InlineData("figure", "retail.useCost=19")]
    [InlineData("figure", "retail.routes.0.reloads=[{'arrival':20,'departure':24}]")]
    [InlineData("idle", OnlyA + "retail.unserved=[{'stop':'b','reason':'fleet full'}]")]
    [InlineData("reason", OnlyA + "retail.unserved=[{'stop':'b','reason':'out of range'}]", ClosedToHeavy)]
    [InlineData("reason", OnlyA + "retail.unserved=[{'stop':'b','reason':'no class allowed'}]", ClosedToHeavy)]
    public void A_forgery_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains($"retail.{rule}", Broken(edits, overrides));

    [Theory]
    [InlineData("""bans=[{"from":30,"to":31,"places":["b"],"classes":["heavy"]}]""")]
    [InlineData(HeavyPays, "policy.cordon.toll=1", "policy.chargePerKm=1", ClosedToHeavy)]
    [InlineData("retail.fleets.van.maxMinutes=65", "retail.fleets.van.rangeKm=60", "retail.stops.b.ready=25")]
    public void Rules_for_others_and_limits_that_are_just_met_break_nothing(params string[] overrides) =>
        Assert.Empty(Broken("", overrides));

    [Theory]
    [InlineData("no retailer or carrier has the id 'X'", "retail.fleets.van.owner=X")]
    [InlineData("expected a unique id", "retail.fleets.van.id=lorry")]
    [InlineData("the method ga-ini of Polimeni and others cannot plan with retail.fleets", "retail.method=ga-ini")]
    [InlineData("expected opens (00:09) or later", "retail.carriers.K.opens=9", "retail.fleets.van.closes=8")]
    [InlineData("its shift opens after its owner closes", "retail.fleets.van.opens=9", "retail.carriers.K.closes=8")]
    [InlineData("metric expects x and y", "retail.fleets.van.x=1")]
    [InlineData("no place has the id 'yard'", "retail.fleets.van.place=yard")]
    [InlineData("vehicles: missing; expected a whole number", "retail.fleets.*.owner=L")]
    public void Bad_input_is_refused(string message, params string[] overrides) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ScenarioReader.Parse(Retail, overrides)).Message);

    [Theory]
    [InlineData("no vehicle has the class 'electirc'; did you mean", """retail.stops.*.classes=["electirc"]""")]
    [InlineData("not used, since the owner has fleets", "retail.carriers.K.vehicles=3")]
    [InlineData("nothing keeps its routes short", "retail.fleets.other.costPerUse=0")]
    [InlineData("it is based in a cordon that is closed to it", ClosedToHeavy, "retail.carriers.K.x=19")]
    public void Doubtful_input_is_warned_of(string message, params string[] overrides) =>
        Assert.Contains(message, $"{Assert.Single(ScenarioReader.Parse(Retail, overrides).Warnings)}");

    private static RetailResult Plan(params string[] overrides) =>
        RetailRuns.Plan(ScenarioReader.Parse(Retail, overrides).Scenario);

    private static string[] Broken(string edits, params string[] overrides) =>
        Forgery.BrokenRules(ScenarioReader.Parse(Retail, overrides).Scenario, ByVan, edits);
}
