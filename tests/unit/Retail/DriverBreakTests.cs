using FreightMarket.Input;
using FreightMarket.Model.Retail;
using FreightMarket.TestSupport.Retail;

namespace FreightMarket.UnitTests.Retail;

/// <summary>
/// On a line, a km takes a minute. Shop a is 100 km from the depot, and shop b 200, and each takes 10 minutes. The
/// driver needs a break of 30 minutes after 150 of driving.
/// </summary>
public sealed class DriverBreakTests
{
    private const string Retail = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "retail": {
            "carriers": [{ "id": "K", "x": 0, "y": 0, "departAt": 0 }],
            "fleets": [{ "id": "lorry", "owner": "K", "capacity": 8, "costPerUse": 100, "costPerKm": 1,
                         "breakAfterMinutes": 150, "breakMinutes": 30 }],
            "stops": [
              { "id": "a", "owner": "K", "x": 100, "y": 0, "quantity": 4, "serviceMinutes": 10, "to": 200 },
              { "id": "b", "owner": "K", "x": 200, "y": 0, "quantity": 4, "serviceMinutes": 10 }] } }
        """;

    private const string OnTheWay = """
        { "retail": { "totalCost": 500, "unserved": [],
            "routes": [{ "owner": "K", "fleet": "lorry", "departure": 0, "cost": 500,
              "breaks": [{ "start": 160, "end": 190 }, { "start": 350, "end": 380 }],
              "stops": [{ "stop": "a", "arrival": 100 }, { "stop": "b", "arrival": 240 }] }] } }
        """;

    private const string Route = "retail.routes.0.";
    private const string First = Route + "breaks.0=";
    private const string Second = Route + "breaks.1=";

    /// <summary>After a break at a, the next is due at minute 300, and then 150 minutes of driving are left.</summary>
    private const string ThenOnTime = "; " + Second + "{'start':300,'end':330}";

    private const string BeforeService = First + "{'start':100,'end':130}" + ThenOnTime;

    [Fact]
    public void Breaks_fall_in_drives_and_service_is_no_rest()
    {
        var route = Assert.Single(Plan("retail.stops.a.serviceMinutes=40").Routes);

        Assert.Equal([(190, 220), (380, 410)], Breaks(route));
        Assert.Equal((510, 400), (route.Return, route.TravelMinutes));
    }

    [Theory]
    [InlineData(150, 500)]
    [InlineData(120, 480)]
    public void A_wait_counts_as_a_break_or_is_stretched_to_one(int opens, double back)
    {
        var route = Assert.Single(Plan($"retail.stops.a.from={opens}").Routes);

        Assert.Equal(((100, 130), 2), (Breaks(route)[0], route.Breaks.Count));
        Assert.Equal(back, route.Return);
    }

    [Fact]
    public void No_break_is_needed_at_the_end_of_the_driving()
    {
        var route = Assert.Single(Plan("retail.fleets.lorry.breakAfterMinutes=400").Routes);

        Assert.Equal((0, 420), (route.Breaks.Count, route.Return));
    }

    [Fact]
    public void A_stop_that_only_the_breaks_put_out_of_reach_says_so()
    {
        var unserved = Assert.Single(Plan("retail.stops.b.to=229").Unserved);

        Assert.Equal(UnservedStopCause.WindowOutOfReach, unserved.Cause);
        Assert.Contains("only without the break of 30 minutes that its driver needs after 150", unserved.Reason);
    }

    [Theory]
    [InlineData("")]
    [InlineData(BeforeService)]
    [InlineData(BeforeService + "; " + Route + "stops.0.start=130; " + Route + "stops.0.departure=140")]
    [InlineData(First + "{'start':110,'end':140}" + ThenOnTime, "retail.stops.a.to=100")]
    [InlineData(First + "{'start':110,'end':140}" + ThenOnTime + "; " + Route + "stops.0.departure=140")]
    [InlineData(First + "{'start':110,'end':140}" + ThenOnTime + "; " + Route + "stops.0.departure=110")]
    [InlineData(Second + "{'start':300,'end':345}; " + Route + "return=495")]
    [InlineData(First + "{'start':160.004,'end':189.996}")]
    [InlineData(Route + "breaks=[{'start':300,'end':330}]", "retail.stops.a.from=130")]
    public void Any_lawful_placement_passes(string edits, params string[] overrides) =>
        Assert.Empty(Broken(edits, overrides));

    [Theory]
    [InlineData("driving", Route + "breaks=[]; " + Route + "stops.1.arrival=210")]
    [InlineData("driving", First + "{'start':161,'end':191}")]
    [InlineData("driving", Second + "{'start':299,'end':329}")]
    [InlineData("driving", Route + "breaks=[{'start':300,'end':330}]", "retail.stops.a.serviceMinutes=40")]
    [InlineData("breaks", Second + "{'start':350,'end':379}")]
    [InlineData("breaks", First + "{'start':105,'end':140}" + ThenOnTime)]
    [InlineData("breaks", Second + "{'start':170,'end':200}")]
    [InlineData("breaks", Second + "{'start':450,'end':480}")]
    [InlineData("breaks", "", "retail.fleets.lorry.breakAfterMinutes=null", "retail.fleets.lorry.breakMinutes=null")]
    [InlineData("breaks", BeforeService + "; " + Route + "stops.0.start=100")]
    [InlineData("window", BeforeService, "retail.stops.a.to=129")]
    [InlineData("arrival", Route + "stops.1.arrival=210")]
    [InlineData("arrival", "", """bans=[{"from":220,"to":230,"places":["b"]}]""")]
    [InlineData("closes", "", "retail.fleets.lorry.closes=479")]
    [InlineData("maxMinutes", "", "retail.fleets.lorry.maxMinutes=479")]
    public void A_forgery_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains($"retail.{rule}", Broken(edits, overrides));

    [Theory]
    [InlineData("breakMinutes: missing; expected a number, since breakAfterMinutes is given", "breakMinutes=null")]
    [InlineData("breakAfterMinutes: missing; expected a number, since breakMinutes", "breakAfterMinutes=null")]
    [InlineData("breakAfterMinutes", "breakAfterMinutes=0")]
    public void Half_a_rule_is_refused(string message, string edit) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read($"retail.fleets.lorry.{edit}")).Message);

    private static (double, double)[] Breaks(RetailRoute route) =>
        [.. route.Breaks.Select(rest => (rest.Start, rest.End))];

    private static Scenario Read(params string[] overrides) => ScenarioReader.Parse(Retail, overrides).Scenario;

    private static RetailResult Plan(params string[] overrides) => RetailRuns.Plan(Read(overrides));

    private static string[] Broken(string edits, string[] overrides) =>
        Forgery.BrokenRules(Read(overrides), OnTheWay, edits);
}
