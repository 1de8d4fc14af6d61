using System.Diagnostics;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input.Market;
using FreightMarket.Silo;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.Benchmarks.Clustering;

/// <summary>Measures a cluster's speed-up, memory and recovery, and how soon Ctrl-C stops a run.</summary>
internal sealed class ClusterBenchmark : Benchmark
{
    private static readonly string[] Counters =
    [
        "freightmarket_solver_seconds_total",
        "freightmarket_state_writes_total",
        "orleans_messaging_sent_messages_size_bytes_count",
    ];

    public override string Name => "cluster";

    public override string Description =>
        "Silo processes on PostgreSQL. --only scaling,memory,recovery,interrupt --runs N (18) --many N (1000)";

    public override async Task Run(Options options)
    {
        if (options.Includes("scaling"))
        {
            await Scaling(options.Whole("runs", 18));
        }

        if (options.Includes("memory"))
        {
            await Memory(options.Whole("many", 1_000));
        }

        if (options.Includes("recovery"))
        {
            await Recovery();
        }

        if (options.Includes("interrupt"))
        {
            await Interrupt();
        }
    }

    private static string Experiment(Scratch scratch, int nodes, int companies, int runs) =>
        scratch.Write(
            "experiment.json",
            $$"""
            {
              "generate": { "kind": "market", "nodes": {{nodes}}, "companies": {{companies}} },
              "replications": {{runs}}
            }
            """
        );

    private static async Task Scaling(int runs)
    {
        Header(
            "silos, a core each",
            "seconds",
            "speed-up",
            "this machine's own speed-up",
            "solver s a run",
            "writes a run",
            "messages a run"
        );
        (double Experiment, double Plain)? alone = null;
        foreach (var silos in new[] { 1, 2 })
        {
            await using var cluster = await LocalCluster.Start(0);
            using var scratch = new Scratch();
            await Task.WhenAll(Enumerable.Range(1, silos).Select(silo => cluster.StartSiloOnCore(silo, silo - 1)));
            async Task<double> Total(string counter) =>
                (await Task.WhenAll(Enumerable.Range(1, silos).Select(silo => cluster.Metric(silo, counter)))).Sum();
            Task<double[]> Totals() => Task.WhenAll(Counters.Select(Total));

            // Each silo compiles its code during its first runs, once in its life.
            (
                await cluster.Run("experiment", Experiment(scratch, 100, 4, 3 * silos), "--out", scratch["warm"])
            ).Succeeded();
            var before = await Totals();
            var seconds = (await cluster.Run("experiment", Experiment(scratch, 150, 4, runs), "--out", scratch["out"]))
                .Succeeded()
                .Seconds;
            var eachRun = (await Totals()).Zip(before, (after, start) => (object)((after - start) / runs));
            var plain = await PlainSeconds(scratch, silos);
            alone ??= (seconds, plain);
            Row([silos, seconds, alone.Value.Experiment / seconds, silos * alone.Value.Plain / plain, .. eachRun]);
        }
    }

    /// <summary>
    /// The control: processes that share nothing, one on each core. Virtual cores often share a real one.
    /// </summary>
    private static async Task<double> PlainSeconds(Scratch scratch, int cores)
    {
        var instance = Repository.Shared("data/cvrp/X/X-n101-k25.vrp");
        Task<Outcome> SolveOn(int core)
        {
            string[] solve = ["solve", instance, "--out", scratch[$"{core}.sol"], "--iterations", "1500000"];
            return Tool.Run("taskset", ["-c", $"{core}", Cli.Path, .. solve]);
        }

        var outcomes = await Task.WhenAll(Enumerable.Range(0, cores).Select(SolveOn));
        return outcomes.Average(outcome => outcome.Succeeded().Seconds);
    }

    private static async Task Memory(int runs)
    {
        Header("runs ended", "working set MB", "heap MB after the last collection", "grains", "metric series");
        await using var cluster = await LocalCluster.Start(1);
        using var scratch = new Scratch();
        using var client = Cli.Start(
            "experiment",
            Experiment(scratch, 8, 2, runs),
            "--out",
            scratch["out"],
            "--cluster",
            cluster.Connection
        );
        for (var ended = runs / 5; ended <= runs; ended += runs / 5)
        {
            while (await cluster.Metric(1, "freightmarket_runs{state=\"done\"") < ended && !client.Ended.IsCompleted)
            {
                await Task.Delay(1_000);
            }

            Row(
                ended,
                $"{await cluster.Metric(1, "dotnet_process_memory_working_set_bytes") / (1 << 20):0}",
                $"{await cluster.Metric(1, "dotnet_gc_last_collection_heap_size_bytes") / (1 << 20):0}",
                $"{await cluster.Metric(1, "orleans_catalog_activations"):0}",
                (await Loopback.Series(cluster.HttpPort(1))).Length
            );
        }

        (await client.Ended).Succeeded();
    }

    private static async Task Recovery()
    {
        Header("outage", "seconds until a round ends");
        await using var cluster = await LocalCluster.Start(2);
        using var connection = await cluster.Connect();
        var scenario = new MarketGenerator().Generate(1);
        var id = Fingerprint.OfRun(scenario, Build.Version);
        await connection.Submit(id, scenario);
        async Task<int> Round() =>
            (await connection.Caller.Call(() => connection.Grains.Job(id).Watch(0)))
                .Progress.Select(progress => progress.Round)
                .DefaultIfEmpty()
                .Max();
        await Eventually.True(async () => await Round() >= 10, "the rounds are under way");
        var silo = await cluster.SiloOfCoordinator(connection, id);
        var before = await Round();
        var clock = Stopwatch.StartNew();

        await cluster.Signal(silo, "KILL");

        // One round may have been on its way to its end.
        await Eventually.True(async () => await Round() > before + 2, "the rounds go on");
        Row("SIGKILL of the coordinator's silo", clock.Elapsed.TotalSeconds);
    }

    private static async Task Interrupt()
    {
        Header("Ctrl-C during", "exit code", "seconds to stop");
        (string Scenario, string Method)[] cases =
        [
            ("market-1500", "market.routing=improved"),
            ("market-150", "market.routing=mip"),
            ("intermodal-200", "intermodal.method=mip"),
            ("truckload-4320", "truckload.method=columns"),
        ];
        foreach (var (name, method) in cases)
        {
            using var scratch = new Scratch();
            using var run = Cli.Start(
                "run",
                Repository.Shared($"scenarios/{name}.json"),
                "--out",
                scratch.Folder,
                "--set",
                method
            );
            await run.WaitFor("started");
            await Task.Delay(2_000);
            var clock = Stopwatch.StartNew();
            await run.Signal("INT");
            Row($"{name}, {method}", (await run.Ended).ExitCode, clock.Elapsed.TotalSeconds);
        }
    }
}
