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
        ("hfvrp", "fleets/HFVRP", "*.vrp", 20),
        ("mdvrptw", "fleets/MDVRPTW", "*.vrp", 20),
        ("sdvrptw", "fleets/SDVRPTW", "*.vrp", 20),
        ("mtvrptwr", "fleets/MTVRPTWR", "*.vrp", 20),
    ];

    public override string Name => "routing";

    public override string Description =>
        "`solve` beside OR-Tools and HGS-CVRP, one thread each. "
        + "--only solomon,x,ortec,large,hfvrp,mdvrptw,sdvrptw,mtvrptwr "
        + "--hgs BINARY --before TOOL --ortools no --seed N --jobs N --each yes";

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
            "the build before",
            "CPU s: ours / HGS"
        );
        foreach (var (name, folder, pattern, seconds) in Sets.Where(set => options.Includes(set.Name)))
        {
            var files = Directory.GetFiles(Repository.Shared($"data/{folder}"), pattern).Order(StringComparer.Ordinal);

            // The model given to OR-Tools has one kind of vehicle.
            var hasOrTools = options.Text("ortools") != "no" && !folder.StartsWith("fleets");
            var rows = await Each(files, options, file =>
                Measure(file, seconds, name == "x" ? options.Text("hgs") : null, hasOrTools, options)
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
                    Percent(row.Before?.Gap),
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
                hasOrTools ? rows.Count(row => row.OrTools is null) : null,
                Percent(rows.Average(row => row.Hgs?.Gap)),
                Percent(rows.Average(row => row.Before?.Gap)),
                $"{rows.Average(row => row.Ours.Cpu):0.0} / {rows.Average(row => row.Hgs?.Cpu)?.ToString("0.0") ?? "-"}"
            );
        }
    }

    private static async Task<Scores> Measure(
        string file,
        double seconds,
        string? hgs,
        bool hasOrTools,
        Options options
    )
    {
        var instance = InstanceFile.Read(file, new Faults(file));

        // Some published solutions have more routes than their instance has vehicles, so every solver gets as many.
        var known = BestKnown.Solution(Path.ChangeExtension(file, "sol")).Routes;
        string[] vehicles =
            known.Length > instance.Vehicles && !instance.ListsVehicles ? ["--vehicles", $"{known.Length}"] : [];
        instance = vehicles.Length > 0 ? instance with { Vehicles = known.Length } : instance;

        // Some published costs are scaled, so each is counted anew from its routes.
        var best = instance.Check(known, new Verdict());
        var seed = options.Text("seed") ?? "1";
        using var scratch = new Scratch();
        string[] limits = ["--seconds", $"{seconds}", "--threads", "1", "--seed", seed];
        string[] command = ["solve", file, "--out", scratch["out.sol"], .. limits];
        var ours = await Solve(Cli.Path, [.. command, .. vehicles]);
        var before = options.Text("before") is { } tool ? await Solve(tool, command) : null;

        // The peers get the CPU time of our whole process, start-up included.
        var peer = hgs is null
            ? null
            : await Solve(hgs, file, scratch["out.sol"], "-t", $"{ours.Cpu:0.00}", "-seed", seed, "-log", "0");
        var routes = !hasOrTools
            ? null
            : await Task.Factory.StartNew(
                () => OrToolsRouting.Solve(instance, ours.Cpu),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        var name = Path.GetFileNameWithoutExtension(file);
        return new Scores(name, ours, routes is null ? null : Gap(routes), peer, before);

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
            return verdict.Passed && !instance.Customers.Except(routes.SelectMany(route => route)).Any()
                ? (cost / best) - 1
                : throw new InvalidOperationException(
                    $"{file}: an infeasible solution. {string.Join(' ', verdict.Violations)}"
                );
        }
    }

    private sealed record Score(double Gap, double Cpu);

    private sealed record Scores(string Name, Score Ours, double? OrTools, Score? Hgs, Score? Before);
}
