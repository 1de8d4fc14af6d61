using System.Text.Json.Nodes;
using FreightMarket.Input;

namespace FreightMarket.ClusterTests.Network;

public sealed class StreetCommandTests : IDisposable
{
    private static readonly string Town = Repository.File("examples/millbrook.osm");
    private static readonly string Places = Repository.File("examples/millbrook-places.csv");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_car_takes_the_weak_bridge_and_a_truck_goes_round()
    {
        var car = await Leg("south bank,north bank,", Town, Places, "--vehicle", "car");
        var truck = await Leg("south bank,north bank,", Town, Places);

        Assert.InRange(car.Km, 0.6, 0.8);
        Assert.InRange(truck.Km, 3, 4.5);
    }

    [Fact]
    public async Task Without_delays_the_same_drive_is_quicker()
    {
        LongTests.Require();
        var typical = await Leg("south bank,north bank,", Town, Places);
        var none = await Leg("south bank,north bank,", Town, Places, "--delays", "none");

        Assert.InRange(none.Minutes / typical.Minutes, 0.5, 0.9);
    }

    [Fact]
    public async Task Both_hosts_give_the_same_bytes_for_fleets_with_vehicles_of_their_own_in_a_rush_hour()
    {
        LongTests.Require();
        var path = _scratch["town.json"];
        (
            await Cli.Run(
                "generate",
                "retail",
                "--stops",
                "8",
                "--carriers",
                "1",
                "--retailers",
                "0",
                "--map",
                Town,
                "--out",
                path
            )
        ).Succeeded();
        var owner = ScenarioReader.Read(path).Scenario.Retail.Carriers[0].Id;
        string[] changes =
        [
            """travel.speedFactors=[{ "from": "07:00", "to": "10:00", "factor": 0.5, "highway": "residential" }]""",
            $$"""
                retail.fleets=[{ "id": "lorry", "owner": "{{owner}}", "capacity": 99, "costPerHour": 60, "maxKmh": 30 },
                    { "id": "bike", "owner": "{{owner}}", "capacity": 99, "count": 1, "maxMinutes": 45,
                      "vehicle": { "kind": "bicycle" } }]
                """,
        ];

        (await Cli.Run("run", path, "--out", _scratch["out"], "--set", changes[0], "--set", changes[1])).Succeeded();

        var result = await InProcess.Run(ScenarioReader.Read(path, changes).Scenario);
        Assert.Equal(["bike", "lorry"], result.Retail.Routes.Select(route => route.Fleet).Distinct().Order());
        Assert.Equal(Model.Json.ToFile(result), File.ReadAllBytes(_scratch["out/result.json"]));
    }

    [Fact]
    public async Task A_small_town_is_told_to_take_twice_the_usual_replications()
    {
        var outcome = await Cli.Run("generate", "city", "--map", Town, "--out", _scratch["town/city.json"]);

        Assert.Contains("city-hub.json --replications 20 ", outcome.Succeeded().Output);
    }

    [Fact]
    public async Task On_a_link_table_a_matrix_takes_the_quickest_or_the_shortest_road()
    {
        var links = _scratch.Write("link.csv", "from_node_id,to_node_id,length,free_speed\n1,2,10,60\n1,2,6,20\n");
        var places = _scratch.Write("places.csv", "id,node\na,1\nb,2\n");

        Assert.Equal((10, 10), await Leg("a,b,", links, places));
        Assert.Equal((18, 6), await Leg("a,b,", links, places, "--minimise", "distance"));
        Assert.Contains("b,a,1000000000000,1000000000000", File.ReadAllLines(_scratch["legs.csv"]));
    }

    [Fact]
    public async Task A_tours_line_is_as_long_as_the_tour_and_credits_the_map()
    {
        string[] generate = ["generate", "market", "--nodes", "10", "--map", Town, "--out", _scratch["town.json"]];
        (await Cli.Run(generate)).Succeeded();

        (await Cli.Run("run", _scratch["town.json"], "--out", _scratch["out"])).Succeeded();

        var map = JsonNode.Parse(File.ReadAllText(_scratch["out/market.geojson"]));
        var tours = map["features"]
            .AsArray()
            .Where(feature => (string)feature["properties"]["kind"] == "tour")
            .ToList();
        Assert.Contains("OpenStreetMap", (string)map["attribution"]);
        Assert.NotEmpty(tours);
        foreach (var tour in tours)
        {
            var points = tour["geometry"]
                ["coordinates"]
                .AsArray()
                .Select(at => new Point((double)at[0], (double)at[1]));

            // The line also goes from the street to each site and back, which is some 30 m each way.
            var offStreetKm = 0.08 * ((int)tour["properties"]["stops"] + 1);
            var km = (double)tour["properties"]["km"];
            Assert.InRange(points.Zip(points.Skip(1), (from, to) => from.ArcTo(to)).Sum(), km, km + offStreetKm);
        }
    }

    private async Task<(double Minutes, double Km)> Leg(string start, params string[] arguments)
    {
        (await Cli.Run(["matrix", .. arguments, "--out", _scratch["legs.csv"]])).Succeeded();
        var cells = File.ReadLines(_scratch["legs.csv"]).Single(line => line.StartsWith(start)).Split(',');
        return (double.Parse(cells[2]), double.Parse(cells[3]));
    }
}
