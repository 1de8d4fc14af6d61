using System.Text;
using FreightMarket.Input;
using FreightMarket.Reports;
using FreightMarket.Reports.Retail;
using FreightMarket.Roads.City;
using FreightMarket.TestSupport.Retail;

namespace FreightMarket.UnitTests.Retail;

/// <summary>
/// Weight, volume, split orders and open routes. On a line, a km takes a minute. Shop a is 10 km from the depot, and
/// shop b 20. One van holds the goods of both, and serves them for 10 + 40 km.
/// </summary>
public sealed class RetailLoadTests
{
    private const string Retail = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "retail": {
            "carriers": [{ "id": "K", "x": 0, "y": 0 }],
            "fleets": [
              { "id": "van", "owner": "K", "class": "light", "capacity": 8, "maxKg": 900, "maxM3": 6,
                "costPerUse": 10, "costPerKm": 1 },
              { "id": "lorry", "owner": "K", "class": "heavy", "count": 0, "capacity": 30, "costPerUse": 500 }],
            "stops": [{ "id": "a", "owner": "K", "x": 10, "y": 0, "quantity": 4, "kg": 300, "m3": 2 },
                      { "id": "b", "owner": "K", "x": 20, "y": 0, "quantity": 4, "kg": 600, "m3": 4 }] } }
        """;

    private const string Together = """
        { "retail": { "totalCost": 50, "unserved": [],
            "routes": [{ "owner": "K", "fleet": "van", "departure": 0, "cost": 50, "kg": 900, "m3": 6,
              "stops": [{ "stop": "a", "arrival": 10 }, { "stop": "b", "arrival": 20 }] }] } }
        """;

    /// <summary>For an order of 1,200 kg at b.</summary>
    private const string InHalves = """
        { "retail": { "totalCost": 100, "unserved": [],
            "routes": [
              { "owner": "K", "fleet": "van", "departure": 0, "cost": 50, "stops": [{ "stop": "a", "arrival": 10 },
                { "stop": "b", "part": 1, "parts": 2, "quantity": 2, "arrival": 20 }] },
              { "owner": "K", "fleet": "van", "departure": 0, "cost": 50,
                "stops": [{ "stop": "b", "part": 2, "parts": 2, "arrival": 20 }] }] } }
        """;

    private const string Split = "retail.split=true";
    private const string Heavy = "retail.stops.b.kg=1200";
    private const string Open = "retail.fleets.van.returns=false";
    private const string WithLorry = "retail.fleets.lorry.count=1";
    private const string NoLorryAtB = """retail.stops.b.classes=["light"]""";

    [Theory]
    [InlineData(50)]
    [InlineData(80, "retail.stops.a.kg=301")]
    [InlineData(80, "retail.stops.a.m3=2.1")]
    [InlineData(30, Open)]
    [InlineData(30, Open, "retail.fleets.van.closes=20", "retail.fleets.van.rangeKm=20")]
    [InlineData(50, Open, "retail.stops.a.kg=301", "retail.fleets.van.reloadMinutes=5")]
    public void Every_measure_binds_and_an_open_route_pays_no_way_back(double cost, params string[] overrides)
    {
        var plan = RetailRuns.Plan(Read(overrides));

        Assert.Equal((cost, 0), (plan.TotalCost, plan.Unserved.Count));
    }

    [Fact]
    public async Task An_open_route_ends_at_its_last_stop_in_the_totals()
    {
        var scenario = Read(Open, "retail.stops.b.serviceMinutes=5", "retail.stops.b.quantity=0");
        var result = await InProcess.Run(scenario);

        Assert.Equal((25, 0), (Assert.Single(result.Retail.Routes).Return, result.Retail.EmptyKm));
        Assert.Equal((20, 0, 2), (result.Totals.VehicleKm, result.Totals.EmptyKm, result.Totals.Trips));
        Assert.Equal(2, Assert.Single(VehicleTour.AllOf(scenario, Geography.Of(scenario), result)).Stops);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2, "retail.stops.b.quantity=16")]
    [InlineData(3, "retail.stops.b.quantity=17")]
    [InlineData(4, "retail.stops.b.quantity=17", "retail.stops.b.m3=19")]
    [InlineData(1, Heavy, WithLorry)]
    [InlineData(2, Heavy, WithLorry, NoLorryAtB)]
    public async Task An_order_is_cut_into_the_fewest_parts_that_an_allowed_vehicle_holds(
        int parts,
        params string[] edits
    )
    {
        var scenario = Read([Split, .. edits]);
        var result = await InProcess.Run(scenario);

        var ordered = scenario.Retail.Stops.Sum(stop => stop.Quantity);
        Assert.Equal(parts, result.Retail.Routes.Sum(route => route.Stops.Count(visit => visit.Stop == "b")));
        Assert.Equal(ordered, result.Retail.Routes.Sum(route => route.Load.Value), 1e-9);
        Assert.Equal(
            ordered,
            new CommodityFlows(scenario, Geography.Of(scenario), result).All().Sum(flow => flow.Quantity),
            1e-9
        );
    }

    [Theory]
    [InlineData("too large: its weight is 1200 kg, and a vehicle that may go there holds at most 900 kg", Heavy)]
    [InlineData("its volume is 7 m3", "retail.stops.b.m3=7")]
    [InlineData("could not be done by 00:19", Open, "retail.fleets.van.closes=19")]
    [InlineData("it is 20 km there, and fleet van has a range of 19 km", Open, "retail.fleets.van.rangeKm=19")]
    public void An_unserved_stop_has_its_true_reason(string reason, params string[] overrides) =>
        Assert.Contains(reason, Assert.Single(RetailRuns.Plan(Read([NoLorryAtB, .. overrides])).Unserved).Reason);

    [Fact]
    public async Task The_tables_have_each_part_and_break_and_count_an_order_once()
    {
        string[] breaks = ["retail.fleets.van.breakAfterMinutes=30", "retail.fleets.van.breakMinutes=5"];
        var scenario = Read([
            Split,
            "retail.stops.a.kg=0",
            "retail.stops.b.m3=12",
            "retail.stops.b.kg=2700",
            "retail.fleets.van.count=1",
            .. breaks,
        ]);
        var run = new FinishedRun(scenario, await InProcess.Run(scenario));
        var tables = new RetailReport().Files(run).ToDictionary(table => table.Name);

        Assert.Equal([900.0], Column("retail-routes", "kg"));
        Assert.Equal([5.0], Column("retail-routes", "breakMinutes"));
        Assert.Equal([30.0], Column("retail-breaks", "start"));
        Assert.Equal([2.0, 4.0], Column("retail-stops", "m3").Order());
        Assert.Equal([3, 3], Column("retail-unserved", "parts"));
        Assert.Contains("for 1 of 2 stops", new RetailReport().Summarise(run).Sentences[0]);

        IEnumerable<object> Column(string table, string name) =>
            tables[table].Rows.Select(row => row[tables[table].Columns.ToList().IndexOf(name)]);
    }

    [Fact]
    public void A_scenario_without_the_fields_gains_none_in_its_result()
    {
        var plan = RetailRuns.Plan(Read("retail.stops.*.kg=null", "retail.stops.*.m3=null"));

        Assert.DoesNotMatch("\"(kg|m3|breaks|parts?|quantity)\"", Encoding.UTF8.GetString(Model.Json.ToFile(plan)));
    }

    [Fact]
    public void The_honest_results_pass()
    {
        Assert.Empty(Forgery.BrokenRules(Read(), Together, ""));
        Assert.Empty(Forgery.BrokenRules(Read(Split, Heavy), InHalves, ""));
    }

    [Theory]
    [InlineData("maxKg", "", "retail.fleets.van.maxKg=899")]
    [InlineData("maxM3", "", "retail.fleets.van.maxM3=5.9")]
    [InlineData("figure", "retail.routes.0.kg=899")]
    [InlineData("figure", "retail.routes.0.m3=5")]
    [InlineData("cost", "", Open)]
    [InlineData("cost", "retail.routes.0.cost=30; retail.totalCost=30")]
    [InlineData("figure", "retail.routes.0.return=40", Open)]
    [InlineData("split", "", Split, Heavy)]
    [InlineData("split", "retail.routes.0.stops.1.parts=2", Heavy)]
    public void A_forged_route_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains($"retail.{rule}", Forgery.BrokenRules(Read(overrides), Together, edits));

    [Theory]
    [InlineData("split", "", "retail.split=false")]
    [InlineData("split", "", WithLorry)]
    [InlineData("split", "retail.routes.1.stops.0.parts=3")]
    [InlineData("split", "retail.routes.1.stops.0.part=1")]
    [InlineData("split", "retail.routes.1.stops.0.quantity=1")]
    [InlineData("maxKg", "", "retail.stops.a.kg=301")]
    [InlineData("unserved", "retail.routes.1.stops=[]")]
    [InlineData("once", "retail.routes.0.stops.0={'stop':'b','parts':2,'arrival':20}")]
    [InlineData("idle", "retail.routes.1.stops=[]; retail.unserved=[{'stop':'b','parts':2,'reason':'too large'}]")]
    public void A_forged_split_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains($"retail.{rule}", Forgery.BrokenRules(Read([Split, Heavy, .. overrides]), InHalves, edits));

    [Theory]
    [InlineData("maxKg", "retail.fleets.van.maxKg=0")]
    [InlineData("cuts this order into 12,500 parts", Split, "retail.stops.b.quantity=100000")]
    [InlineData("at most 8 an owner under the method exact", Split, "retail.stops.b.m3=48", "retail.method=exact")]
    public void Bad_input_is_refused(string message, params string[] overrides) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(overrides)).Message);

    [Theory]
    [InlineData("it limits nothing, since no stop has kg", "retail.stops.*.kg=null")]
    [InlineData("stay on board", Open, "retail.carriers=[]", """retail.retailers=[{"id":"K","x":0,"y":0}]""")]
    public void Doubtful_input_is_warned_of(string message, params string[] overrides) =>
        Assert.Contains(message, $"{Assert.Single(ScenarioReader.Parse(Retail, overrides).Warnings)}");

    private static Scenario Read(params string[] overrides) => ScenarioReader.Parse(Retail, overrides).Scenario;
}
