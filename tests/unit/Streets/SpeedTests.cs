using System.Text.Json;
using FreightMarket.Input;

namespace FreightMarket.UnitTests.Streets;

/// <summary>The shop is 30 km from the depot, which takes 30 minutes at the usual speed.</summary>
public sealed class SpeedTests
{
    private const string Factors = """
        travel.speedFactors=[
            { "from": "07:00", "to": "09:00", "factor": 0.5 }, { "from": "22:00", "to": "05:00", "factor": 1.5 }
        ]
        """;

    private static readonly Dictionary<string, string> Travel = new()
    {
        ["euclidean"] = """{ "metric": "euclidean", "speedKmh": 60 }""",
        ["matrix"] = """
            { "metric": "matrix", "legs": [
                { "from": "depot", "to": "shop", "minutes": 30, "km": 30 },
                { "from": "shop", "to": "depot", "minutes": 30, "km": 30 }] }
            """,
        ["network"] = """
            { "metric": "network", "gmns": {
                "links": [{ "fromNodeId": 1, "toNodeId": 2, "length": 30, "freeSpeed": 60, "directed": false }] } }
            """,
    };

    [Theory]
    [InlineData("", 600, 30)]
    [InlineData("", 450, 60)]
    [InlineData("", 405, 45)]
    [InlineData("", 520, 40)]
    [InlineData("", 1430, 20)]
    [InlineData("", (9 * 1440) + 450, 60)]
    [InlineData("maxKmh=45", 600, 40)]
    [InlineData("maxKmh=45", 450, 60)]
    [InlineData("maxKmh=75", 60, 24)]
    [InlineData("vehicle.kind=bicycle", 420, 100)]
    public void A_drive_takes_the_pace_of_its_hours_up_to_the_top_speed(string fleet, double departure, double minutes)
    {
        foreach (var metric in Travel.Keys)
        {
            var scenario = Read(metric, fleet.Length > 0 ? [Factors, $"retail.fleets.van.{fleet}"] : [Factors]);
            var geography = Geography.Of(scenario).For(scenario.Retail.Fleets[0].Profile);
            Site[] sites = [geography.Locate(scenario.Retail.Carriers[0]), geography.Locate(scenario.Retail.Stops[0])];

            var message = JsonSerializer.Serialize(geography.Slice(sites), Model.Json.Compact);
            var table = JsonSerializer.Deserialize<TravelTable>(message, Model.Json.Compact);

            Assert.Equal(minutes, geography.MinutesAt(sites[0], sites[1], departure), 1e-9);
            Assert.Equal(minutes, table.MinutesAt(0, 1, departure), 1e-9);
            Assert.InRange(table.LeastMinutes(0, 1), 20, minutes + 1e-9);
        }
    }

    [Fact]
    public void Leaving_later_never_arrives_earlier()
    {
        var scenario = Read("euclidean", Factors);
        var geography = Geography.Of(scenario);
        var table = geography.Slice([geography.Locate(scenario.Retail.Stops[0]), geography.Place("origin")]);

        var arrivals = Enumerable.Range(0, 3_000).Select(time => time + table.MinutesAt(0, 1, time)).ToList();

        Assert.Equal(arrivals.Order(), arrivals);
    }

    [Theory]
    [InlineData("euclidean", "07:00", "09:00", 120)]
    [InlineData("matrix", "10:00", "16:00", 60)]
    [InlineData("network", "22:00", "28:00", 40)]
    public async Task A_shift_drives_at_the_speed_of_its_hours(string metric, string opens, string closes, int minutes)
    {
        string[] shift = [$"retail.fleets.van.opens={opens}", $"retail.fleets.van.closes={closes}"];

        var result = await InProcess.Run(Read(metric, [Factors, .. shift]));

        Assert.Equal(minutes, result.Totals.DrivingMinutes.Value, 1e-6);
    }

    [Theory]
    [InlineData("truckload", "fleets.*.maxKmh=45")]
    [InlineData("intermodal", "fleets.*.maxKmh=45")]
    [InlineData("market", "market.companies.*.maxKmh=20")]
    public async Task Every_section_keeps_to_a_top_speed(string example, string change)
    {
        LongTests.Require();
        var scenario = ScenarioReader.Read(Repository.File($"examples/{example}.json"), change).Scenario;

        var totals = (await InProcess.Run(scenario)).Totals;

        Assert.Equal(double.Parse(change[^2..]), totals.VehicleKm.Value / totals.DrivingMinutes.Value * 60, 1e-6);
    }

    [Theory]
    [InlineData("""{"from":"24:00","to":"25:00","factor":1}""", "expected a time of day before 24:00")]
    [InlineData("""{"from":60,"to":60,"factor":1}""", "expected another time than 01:00")]
    [InlineData("""{"from":0,"to":60,"factor":0}""", "from 0.01 to 10")]
    [InlineData("""{"from":1380,"to":60,"factor":1},{"from":30,"to":90,"factor":2}""", "holds from 23:00 to 01:00")]
    public void A_mistake_in_the_factors_is_named(string rows, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Read("euclidean", $"travel.speedFactors=[{rows}]")).Message
        );

    private static Scenario Read(string metric, params string[] overrides) =>
        ScenarioReader
            .Parse(
                $$"""
                { "travel": {{Travel[metric]}}, "retail": {
                    "carriers": [{ "id": "depot", "x": 0, "y": 0, "node": 1 }],
                    "fleets": [{ "id": "van", "owner": "depot", "capacity": 1, "costPerHour": 60 }],
                    "stops": [{ "id": "shop", "owner": "depot", "quantity": 1, "x": 30, "y": 0, "node": 2 }] } }
                """,
                overrides
            )
            .Scenario;
}
