using System.Diagnostics;
using FreightMarket.Input;

namespace FreightMarket.Benchmarks.City;

/// <summary>Measures runs of a whole city.</summary>
internal sealed class CityBenchmark : Benchmark
{
    private const int TargetSeconds = 60;

    public override string Name => "city";

    public override string Description =>
        "The generated city, from the command's start to its files, and its check. --seeds N (2)";

    public override async Task Run(Options options)
    {
        Header("seed", "sections", "passes", "remaining change", "vehicle-km", "check", "seconds", "target");
        for (var seed = 1; seed <= options.Whole("seeds", 2); seed++)
        {
            using var scratch = new Scratch();
            var scenario = scratch["city.json"];
            var folder = scratch["out"];
            (await Cli.Run("generate", "city", "--seed", $"{seed}", "--out", scenario)).Succeeded();
            var start = Stopwatch.GetTimestamp();
            (await Cli.Run("run", scenario, "--out", folder)).Succeeded();
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            var check = await Cli.Run("check", scenario, folder);
            var result = ResultReader.Read(folder);
            var coupling = result.City.Coupling;
            Row(
                seed,
                result.Totals.Parts().Count(),
                coupling.Passes.Count,
                $"{coupling.RemainingChange:0.###%}",
                result.Totals.VehicleKm,
                check.ExitCode == 0 ? "passes" : "fails",
                seconds,
                $"at most {TargetSeconds}: {(seconds <= TargetSeconds ? "met" : "missed")}"
            );
        }
    }
}
