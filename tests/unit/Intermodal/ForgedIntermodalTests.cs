using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.TestSupport.Intermodal;

namespace FreightMarket.UnitTests.Intermodal;

public sealed class ForgedIntermodalTests
{
    private const string Result = """
        { "intermodal": { "totalCost": 70, "unserved": [],
            "shipments": [{ "order": "o", "train": "t", "pallets": 10, "boxes20": 1, "boxes40": 0, "legs": [
              { "leg": "first", "configuration": 4, "fleets": ["trucks"], "start": 45, "end": 60 },
              { "leg": "second", "configuration": 4, "fleets": ["trucks"], "start": 160, "end": 175 }] }] } }
        """;

    private const string Leg = "intermodal.shipments.0.legs.0";

    [Fact]
    public void A_result_with_only_the_contracts_fields_passes() => Assert.Empty(Broken(""));

    [Theory]
    [InlineData("intermodal.slots", "", "intermodal.trains.t.slots20=0")]
    [InlineData("fleet.count", "", "fleets.trucks.count=0")]
    [InlineData("intermodal.ready", "", "intermodal.orders.o.ready=46")]
    [InlineData("intermodal.deadline", "", "intermodal.orders.o.deadline=174")]
    [InlineData("intermodal.maxBoxMinutes", "", "intermodal.orders.o.maxBoxMinutes=129")]
    [InlineData("intermodal.serviceLevel", "", "intermodal.orders.o.serviceLevel=2")]
    [InlineData("intermodal.carrier", "", "intermodal.orders.o.carriers=L")]
    [InlineData("intermodal.terminal", "", "carriers.K.terminals=S")]
    [InlineData("intermodal.configuration", "", "fleets.trucks.configurations=5")]
    [InlineData("intermodal.boxes", "", "intermodal.palletsPer20=9")]
    [InlineData("intermodal.pallets", "", "intermodal.orders.o.pallets=9")]
    [InlineData("intermodal.unserved", "", "intermodal.orders.o.pallets=11")]
    [InlineData("intermodal.configuration", $"{Leg}.configuration=1")]
    [InlineData("intermodal.carrier", $"{Leg}.configuration=5; {Leg}.fleets=['trucks','trailers']")]
    [InlineData("intermodal.legs", $"{Leg}.leg='direct'")]
    [InlineData("intermodal.times", $"{Leg}.start=50")]
    [InlineData("intermodal.ids", "intermodal.shipments.0.train='u'")]
    [InlineData("intermodal.totalCost", "intermodal.totalCost=69")]
    [InlineData("intermodal.lowerBound", "intermodal.lowerBound=71")]
    [InlineData("intermodal.figure", "intermodal.railShare=0.5")]
    public void A_forgery_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains(rule, Broken(edits, overrides));

    [Theory]
    [InlineData("no train in time", 990, "intermodal.orders.o.deadline=170")]
    [InlineData("service level", 990, "intermodal.orders.o.serviceLevel=2")]
    [InlineData("no slot", 990, "intermodal.orders.o.deadline=180", "intermodal.trains.t.slots20=0")]
    [InlineData("no vehicle", 990, "fleets.trucks.count=0")]
    [InlineData("penalty is cheaper", 10, "intermodal.unservedPenalty=1")]
    [InlineData(null, 990)]
    public void Only_the_true_reason_for_unserved_pallets_passes(string? reason, double cost, params string[] overrides)
    {
        var scenario = ScenarioReader.Parse(OneTrain.Scenario, overrides).Scenario;
        string[] reasons = ["no train in time", "service level", "no slot", "no vehicle", "penalty is cheaper"];

        foreach (var given in reasons)
        {
            var result = $$"""
                { "intermodal": { "totalCost": {{cost}}, "shipments": [],
                    "unserved": [{ "order": "o", "pallets": 10, "reason": "{{given}}" }] } }
                """;
            Assert.Equal(given == reason ? [] : ["intermodal.reason"], Forgery.BrokenRules(scenario, result, ""));
        }
    }

    [Fact]
    public void Each_figure_of_the_tables_is_held_against_the_shipments()
    {
        var tables = JsonNode.Parse(
            """
            { "trains": [{ "id": "t", "boxes20": 1, "slots20": 1, "boxes40": 0, "slots40": 0, "pallets": 10 }],
              "fleets": [{ "id": "trucks", "count": 1, "legs": 2, "peak": 1, "minutes": 30 },
                         { "id": "trailers", "count": 1, "legs": 0, "peak": 0, "minutes": 0 }],
              "forwarders": [{ "id": null, "orders": 1, "cost": 70, "palletsByRail": 10, "palletsByRoad": 0,
                               "palletsUnserved": 0 }] }
            """
        );
        var honest = string.Join(
            "; ",
            tables.AsObject().Select(table => $"intermodal.{table.Key}={table.Value.ToJsonString()}")
        );

        Assert.Empty(Broken(honest));
        foreach (var (table, rows) in tables.AsObject())
        {
            Assert.Equal(["intermodal.figure"], Broken($"intermodal.{table}=[]"));
            foreach (var (field, _) in rows[0].AsObject())
            {
                var value = field == "id" ? "'other'" : "77";
                Assert.Equal(["intermodal.figure"], Broken($"{honest}; intermodal.{table}.0.{field}={value}"));
            }
        }
    }

    private static string[] Broken(string edits, params string[] overrides) =>
        Forgery.BrokenRules(ScenarioReader.Parse(OneTrain.Scenario, overrides).Scenario, Result, edits);
}
