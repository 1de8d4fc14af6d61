using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Input;
using FreightMarket.Input.Retail;

namespace FreightMarket.Benchmarks.Retail;

internal sealed class RoutingBenchmark : Benchmark
{
    private static readonly (string Name, string Folder, string Pattern, double Seconds)[] Sets =
    [
        ("solomon", "vrptw/solomon", "*.txt", 5),
        ("x", "cvrp/X", "*.vrp", 10),
        ("ortec", "ortec", "*.txt", 10),
        ("large", "vrptw/vrplib", "*_10_*.vrp", 30),
    ];

    public override string Name => "routing";

    public override string Description =>
        "`solve` beside OR-Tools and HGS-CVRP, one thread each. "
        + "--only solomon,x,ortec,large --hgs BINARY --ortools no --seed N --jobs N --each yes";

    public override async Task Run(Options options)
    {
        Header(
            "set",
            "instances",
            "seconds",
            "FreightMarket",
            "worst",
            "OR-Tools GLS",
            "no plan from OR-Tools",
            "HGS-CVRP",
            "CPU s: ours / HGS"
        );
        foreach (var (name, folder, pattern, seconds) in Sets.Where(set => options.Includes(set.Name)))
        {
            var files = Directory.GetFiles(Repository.Shared($"data/{folder}"), pattern).Order(StringComparer.Ordinal);
            var rows = await Each(files, options, file =>
                Measure(file, seconds, name == "x" ? options.Text("hgs") : null, options)
            );
            foreach (var row in options.Text("each") == "yes" ? rows : [])
            {
                Row(
                    row.Name,
                    1,
                    seconds,
                    Percent(row.Ours.Gap),
                    null,
                    Percent(row.OrTools),
                    null,
                    Percent(row.Hgs?.Gap),
                    null
                );
            }

            Row(
                name,
                rows.Length,
                $"{seconds}",
                Percent(rows.Average(row => row.Ours.Gap)),
                Percent(rows.Max(row => row.Ours.Gap)),
                Percent(rows.Average(row => row.OrTools)),
                options.Text("ortools") == "no" ? null : rows.Count(row => row.OrTools is null),
                Percent(rows.Average(row => row.Hgs?.Gap)),
                $"{rows.Average(row => row.Ours.Cpu):0.0} / {rows.Average(row => row.Hgs?.Cpu)?.ToString("0.0") ?? "-"}"
            );
        }
    }

    private static async Task<(string Name, Score Ours, double? OrTools, Score? Hgs)> Measure(
        string file,
        double seconds,
        string? hgs,
        Options options
    )
    {
        var instance = InstanceFile.Read(file, new Faults(file));
        var best = BestKnown.Solution(Path.ChangeExtension(file, "sol")).Cost;
        var seed = options.Text("seed") ?? "1";
        using var scratch = new Scratch();
        var ours = await Solve(
            Cli.Path,
            "solve",
            file,
            "--out",
            scratch["out.sol"],
            "--seconds",
            $"{seconds}",
            "--threads",
            "1",
            "--seed",
            seed
        );

        // The peers get the CPU time of our whole process, start-up included.
        var peer = hgs is null
            ? null
            : await Solve(hgs, file, scratch["out.sol"], "-t", $"{ours.Cpu:0.00}", "-seed", seed, "-log", "0");
        var routes =
            options.Text("ortools") == "no"
                ? null
                : await Task.Factory.StartNew(
                    () => OrToolsRouting.Solve(instance, ours.Cpu),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
        return (Path.GetFileNameWithoutExtension(file), ours, routes is null ? null : Gap(routes), peer);

        async Task<Score> Solve(string program, params string[] arguments)
        {
            File.Delete(scratch["out.sol"]);
            using var running = new Running(program, arguments);
            var outcome = (await running.Ended).Succeeded();
            return new Score(Gap(BestKnown.Solution(scratch["out.sol"]).Routes), outcome.CpuSeconds);
        }

        double Gap(int[][] routes)
        {
            var verdict = new Verdict();
            var cost = instance.Check(routes, verdict);
            return verdict.Passed && routes.Sum(route => route.Length) == instance.Nodes.Length - 1
                ? (cost / best) - 1
                : throw new InvalidOperationException(
                    $"{file}: an infeasible solution. {string.Join(' ', verdict.Violations)}"
                );
        }
    }

    private sealed record Score(double Gap, double Cpu);
}
