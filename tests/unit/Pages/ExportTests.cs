using System.Text;
using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Reports;

namespace FreightMarket.UnitTests.Pages;

/// <summary>The CSV and GeoJSON files of a run, as a spreadsheet or a GIS takes them.</summary>
public sealed class ExportTests : IDisposable
{
    private const string Globe = """{ "metric": "greatCircle", "speedKmh": 900 }""";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Stops_end_with_their_coordinates_and_only_the_copy_for_Excel_has_a_mark()
    {
        await Run(Globe, "\"lat\": 43.3, \"lon\": 17.6", "\"lat\": 43.4, \"lon\": 17.8");

        var stops = File.ReadAllBytes(_scratch["out/retail-stops.csv"]);
        var lines = Encoding.UTF8.GetString(stops).Split('\n');
        Assert.Equal(
            "owner,route,position,stop,arrival,start,end,departure,late,"
                + "arrivalClock,startClock,endClock,departureClock,lat,lon",
            lines[0]
        );
        Assert.Matches("^d,1,1,Café,.*,43.4,17.8$", lines[1]);
        Assert.Equal([0xEF, 0xBB, 0xBF, .. stops], File.ReadAllBytes(_scratch["out/retail-stops.excel.csv"]));
        Assert.False(File.Exists(_scratch["out/retail-routes.excel.csv"]));
    }

    [Theory]
    [InlineData(-16.8, 179.9, -16.6, -179.8)]
    [InlineData(35.6, 139.7, 47.6, -122.3)]
    public async Task A_line_is_cut_at_the_antimeridian(double lat, double lon, double stopLat, double stopLon)
    {
        await Run(Globe, $"\"lat\": {lat}, \"lon\": {lon}", $"\"lat\": {stopLat}, \"lon\": {stopLon}");

        var (parts, km) = Route();

        Assert.Equal([(lon, 180), (-180, -180), (180, lon)], parts.Select(part => (part[0].X, part[^1].X)));
        Assert.Equal(1, parts.Sum(DrawnKm) / km, 0.001);
    }

    [Fact]
    public async Task A_line_on_streets_leaves_out_the_way_from_a_site_to_its_street()
    {
        _scratch.Write(
            "map.osm",
            """
            <osm>
              <node id="1" lat="47" lon="8"/><node id="2" lat="47.002" lon="8.01"/><node id="3" lat="47" lon="8.02"/>
              <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/></way>
            </osm>
            """
        );
        await Run(
            """{ "metric": "network", "osm": "map.osm" }""",
            "\"lat\": 47.003, \"lon\": 8.002",
            "\"lat\": 46.998, \"lon\": 8.017"
        );

        var (parts, km) = Route();

        Assert.Equal(km, DrawnKm(Assert.Single(parts)), 0.005);
    }

    [Fact]
    public async Task A_line_on_GMNS_links_follows_their_geometry()
    {
        _scratch.Write("node.csv", "node_id,x_coord,y_coord\n1,8,0\n2,8.01,0.01\n");
        _scratch.Write(
            "link.csv",
            "from_node_id,to_node_id,directed,length,free_speed,geometry\n"
                + "1,2,0,2.224,30,\"LINESTRING (8 0, 8.01 0, 8.01 0.01)\"\n"
        );
        await Run(
            """{ "metric": "network", "net": "link.csv", "nodes": "node.csv" }""",
            "\"node\": 1",
            "\"lat\": 0.013, \"lon\": 8.01"
        );

        Assert.Equal(4.448, DrawnKm(Assert.Single(Route().Parts)), 0.005);
    }

    /// <summary>A GIS draws each segment straight in longitude and latitude.</summary>
    private static double DrawnKm(Point[] line) =>
        line.Zip(line.Skip(1), (from, to) =>
                111.195 * double.Hypot((to.X - from.X) * double.CosPi((from.Y + to.Y) / 360), to.Y - from.Y)
            )
            .Sum();

    private (Point[][] Parts, double Km) Route()
    {
        var route = JsonNode.Parse(File.ReadAllText(_scratch["out/retail.geojson"]))["features"][0];
        var coordinates = route["geometry"]["coordinates"].AsArray();
        JsonNode[] parts = (string)route["geometry"]["type"] == "LineString" ? [coordinates] : [.. coordinates];
        return (
            [.. parts.Select(part => part.AsArray().Select(at => new Point((double)at[0], (double)at[1])).ToArray())],
            (double)route["properties"]["km"]
        );
    }

    private async Task Run(string travel, string depot, string stop)
    {
        var text = $$"""
            {
              "travel": {{travel}},
              "retail": {
                "carriers": [{ "id": "d", {{depot}}, "vehicles": 1, "capacity": 9 }],
                "stops": [{ "id": "Café", "owner": "d", {{stop}}, "quantity": 1 }]
              }
            }
            """;
        var scenario = ScenarioReader.Read(_scratch.Write("scenario.json", text)).Scenario;
        AtomicFiles.Write(_scratch["out"], RunFiles.Of(new FinishedRun(scenario, await InProcess.Run(scenario))));
    }
}
