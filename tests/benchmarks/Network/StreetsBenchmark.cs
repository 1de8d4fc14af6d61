using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.TestSupport.Network;

namespace FreightMarket.Benchmarks.Network;

/// <summary>Measures what real streets cost: each run beside its twin, which has the same sites and no roads.</summary>
internal sealed class StreetsBenchmark : Benchmark
{
    private const double MostRatio = 1.5;
    private const int MostMegabytes = 600;
    private const int MatrixPlaces = 2_000;
    private const int MatrixSeconds = 10;
    private const int MatrixMegabytes = 1_024;

    /// <summary>So many crossings a side make 40,400 links.</summary>
    private const int GridSide = 101;

    private static readonly string[][] Kinds =
    [
        ["market", "--nodes", "1500"],
        ["retail", "--stops", "3000", "--carriers", "1", "--retailers", "0"],
    ];

    public override string Name => "streets";

    public override string Description =>
        "Runs on Porto and on a grid against their twins on a plane, and a matrix. "
        + "--only matrix,market,retail --on porto|grid --seed N (1)";

    private static string Porto => Repository.Shared("data/osm/porto_portugal.osm.pbf");

    public override async Task Run(Options options)
    {
        var seed = options.Whole("seed", 1);
        string[] grounds = options.Text("on") is { } chosen ? [chosen] : ["porto", "grid"];
        if (options.Includes("matrix"))
        {
            await MeasureMatrix(seed);
        }

        Header("run", "roads", "links", "seconds", "twin's seconds", "ratio", "CPU ratio", "MB", "twin's MB", "target");
        foreach (var kind in Kinds.Where(kind => options.Includes(kind[0])))
        {
            foreach (var ground in grounds)
            {
                await MeasureTwins(kind, ground, seed);
            }
        }
    }

    private static async Task MeasureMatrix(int seed)
    {
        using var scratch = new Scratch();
        var scenario = await Generate(scratch, seed, ["retail", "--stops", $"{MatrixPlaces}", "--map", Porto]);
        var rows = ScenarioReader
            .Read(scenario)
            .Scenario.Retail.Stops.Select(stop => $"{stop.Id},{stop.Lat},{stop.Lon}");
        var places = scratch.Write("places.csv", string.Join('\n', rows.Prepend("id,lat,lon")));
        var matrix = (await Cli.Run("matrix", Porto, places, "--out", scratch["legs.csv"])).Succeeded();
        var isMet = matrix is { Seconds: <= MatrixSeconds, PeakMegabytes: <= MatrixMegabytes };
        Header("places", "seconds", "CPU seconds", "MB", "target");
        Row(MatrixPlaces, matrix.Seconds, matrix.CpuSeconds, $"{matrix.PeakMegabytes:0}", isMet ? "met" : "missed");
    }

    private static async Task MeasureTwins(string[] kind, string ground, int seed)
    {
        using var scratch = new Scratch();
        var (onRoads, onPlane) =
            ground == "grid" ? await OnGrid(scratch, kind, seed) : await OnMap(scratch, kind, seed);
        var twin = (await Cli.Run("run", onPlane, "--out", scratch["plane"])).Succeeded();
        var run = (await Cli.Run("run", onRoads, "--out", scratch["roads"])).Succeeded();
        var network = ResultReader.Read(scratch["roads"]).Network;
        var ratio = run.Seconds / twin.Seconds;
        Row(
            kind[0],
            ground,
            network.Links.Count + network.IdleLinks,
            run.Seconds,
            twin.Seconds,
            ratio,
            run.CpuSeconds / twin.CpuSeconds,
            $"{run.PeakMegabytes:0}",
            $"{twin.PeakMegabytes:0}",
            ratio <= MostRatio && run.PeakMegabytes <= MostMegabytes ? "met" : "missed"
        );
    }

    /// <summary>The twin drives as the crow flies, with a city's usual detour and speed.</summary>
    private static async Task<(string OnRoads, string OnPlane)> OnMap(Scratch scratch, string[] kind, int seed)
    {
        var onRoads = await Generate(scratch, seed, [.. kind, "--map", Porto]);
        var twin = JsonNode.Parse(File.ReadAllText(onRoads));
        twin["travel"] = JsonNode.Parse("""{ "metric": "greatCircle", "speedKmh": 35, "detour": 1.4 }""");
        return (onRoads, scratch.Write("twin.json", twin.ToJsonString()));
    }

    /// <summary>The grid covers the square of the generated sites.</summary>
    private static async Task<(string OnRoads, string OnPlane)> OnGrid(Scratch scratch, string[] kind, int seed)
    {
        var onPlane = await Generate(scratch, seed, kind);
        var scenario = ScenarioReader.Read(onPlane).Scenario;
        var sites = Sections.In(scenario).SelectMany(section => section.Locations(scenario));
        var sideKm = sites.Max(site => Math.Max(site.X.Value, site.Y.Value));
        var onRoads = scenario with { Travel = StreetGrid.Travel(GridSide, sideKm, seed) };
        return (scratch.Write("grid.json", ScenarioWriter.Write(onRoads)), onPlane);
    }

    private static async Task<string> Generate(Scratch scratch, int seed, string[] arguments)
    {
        (await Cli.Run(["generate", .. arguments, "--seed", $"{seed}", "--out", scratch["scenario.json"]])).Succeeded();
        return scratch["scenario.json"];
    }
}
