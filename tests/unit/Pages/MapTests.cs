using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Model.Market;
using FreightMarket.Reports;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Chapters;
using FreightMarket.Reports.Pages.Maps;

namespace FreightMarket.UnitTests.Pages;

/// <summary>The reports' maps.</summary>
public class MapTests
{
    private static readonly MarketResult OneTour = new()
    {
        TotalProfit = 50,
        Price = 10,
        Companies =
        [
            new CompanyResult
            {
                Id = "C",
                Profit = 50,
                Tours = [new MarketTour { Minutes = 30, Stops = [new("a", 4, 0), new("b", 0, 4)] }],
            },
        ],
        Unserved = [new UnservedNode("c", "too far")],
    };

    [Fact]
    public void GeoJson_has_longitude_first_and_each_feature_s_facts()
    {
        var file = Assert.Single(GeoJsonOf(Market("greatCircle", (lat, lon) => $"\"lat\": {lat}, \"lon\": {lon}")));
        using var stream = new MemoryStream();
        file.Write(stream);
        var json = JsonNode.Parse(stream.ToArray());
        var features = json["features"].AsArray();

        Assert.Equal(("market.geojson", "FeatureCollection"), (file.Name, (string)json["type"]));
        Assert.Equal(
            ["tour", "node", "node", "node", "base"],
            features.Select(feature => (string)feature["properties"]["kind"])
        );
        Assert.Equal(
            """{"type":"LineString","coordinates":[[4,52],[4.1,52],[4.1,52.1],[4,52]]}""",
            features[0]["geometry"].ToJsonString()
        );
        Assert.Equal("""{"type":"Point","coordinates":[5,53]}""", features[3]["geometry"].ToJsonString());
        Assert.Equal("too far", (string)features[3]["properties"]["unserved"]);
        Assert.Equal(
            ("C", 4),
            ((string)features[1]["properties"]["company"], (int)features[1]["properties"]["pickup"])
        );
    }

    [Fact]
    public void A_plane_gets_no_GeoJson() =>
        Assert.Empty(GeoJsonOf(Market("euclidean", (y, x) => $"\"x\": {x}, \"y\": {y}")));

    [Fact]
    public void A_long_run_is_replayed_in_fewer_frames_that_end_the_same()
    {
        var scenario = Market("euclidean", (y, x) => $"\"x\": {x}, \"y\": {y}");
        MarketRound[] rounds =
        [
            .. Enumerable
                .Range(1, 1001)
                .Select(round =>
                    round % 2 == 1
                        ? new MarketRound { Round = round, Claims = [new NodeClaim("C", ["b"])] }
                        : new MarketRound { Round = round, Releases = ["b"] }
                ),
        ];

        var frames = new MarketMap(scenario.Market, Geography.Of(scenario)).Map(rounds).Replay.Frames;

        Assert.InRange(frames.Count, 100, 300);
        Assert.Equal([1, 0], frames.SelectMany(frame => frame.Changes).Last());
    }

    [Fact]
    public void A_sketch_of_places_on_a_plane_keeps_their_distances()
    {
        var rng = new Rng(1, "sketch");
        Point[] points = [.. Enumerable.Range(0, 12).Select(_ => new Point(rng.Uniform(0, 50), rng.Uniform(0, 50)))];
        var pairs = (
            from a in Enumerable.Range(0, points.Length)
            from b in Enumerable.Range(0, points.Length)
            where a != b
            select (a, b)
        ).ToList();
        MatrixLeg[] legs =
        [
            .. pairs.Select(pair => new MatrixLeg
            {
                From = $"{pair.a}",
                To = $"{pair.b}",
                Minutes = points[pair.a].StraightTo(points[pair.b]),
            }),
        ];
        var geography = Geography.Of(
            new Scenario
            {
                Travel = new TravelSettings { Metric = TravelMetric.Matrix, Legs = legs },
            }
        );
        Site[] sites = [.. points.Select((_, index) => geography.Place($"{index}"))];

        var atlas = new MapBuilder(geography, sites);

        Assert.Equal(Ground.Sketch, atlas.Ground);
        Point[] drawn = [.. sites.Select(atlas.At).Select(at => new Point(at[0], at[1]))];
        Assert.All(pairs, pair =>
            Assert.Equal(points[pair.a].StraightTo(points[pair.b]), drawn[pair.a].StraightTo(drawn[pair.b]), 1e-4)
        );
    }

    private static IEnumerable<OutputFile> GeoJsonOf(Scenario scenario) =>
        new RunPage(new FinishedRun(scenario, new RunResult { Market = OneTour })).GeoJsonFiles();

    private static Scenario Market(string metric, Func<double, double, string> at) =>
        ScenarioReader
            .Parse(
                $$"""
                {
                  "travel": {"metric": "{{metric}}", "speedKmh": 60},
                  "market": {
                    "benefitPerUnit": 10, "costPerHour": 60, "capacity": 10, "maxTourMinutes": 60,
                    "companies": [{"id": "C", "vehicles": 1, {{at(52, 4)}} }],
                    "nodes": [
                      {"id": "a", "production": 4, {{at(52, 4.1)}} },
                      {"id": "b", "attraction": 4, {{at(52.1, 4.1)}} },
                      {"id": "c", "attraction": 1, {{at(53, 5)}} }
                    ]
                  }
                }
                """
            )
            .Scenario;
}
