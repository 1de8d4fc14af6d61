using System.Diagnostics;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Input.Market;
using FreightMarket.Silo;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using MathNet.Numerics.Statistics;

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
        "Silo processes on PostgreSQL. --only scaling,matrix,start,memory,recovery,interrupt --before PATH "
        + "--runs N (32) --places N (2200) --many N (1000)";

    public override async Task Run(Options options)
    {
        if (options.Includes("scaling"))
        {
            await Scaling(options.Whole("runs", 32));
        }

        if (options.Includes("matrix"))
        {
            await Matrix(options.Whole("places", 2_200));
        }

        if (options.Includes("start"))
        {
            await Start(options.Text("before"));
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
        Header("fresh silos, a core each", "seconds", "speed-up", "solver s a run", "writes a run", "messages a run");
        double? alone = null;
        foreach (var silos in new[] { 1, 2 })
        {
            await using var cluster = await LocalCluster.Start(0);
            using var scratch = new Scratch();
            await Task.WhenAll(Enumerable.Range(1, silos).Select(silo => cluster.StartSiloOnCore(silo, silo - 1)));
            async Task<object> EachRun(string counter) =>
                (await Task.WhenAll(Enumerable.Range(1, silos).Select(silo => cluster.Metric(silo, counter)))).Sum()
                / runs;

            var outcome = await cluster.Run("experiment", Experiment(scratch, 150, 4, runs), "--out", scratch["out"]);
            var seconds = outcome.Succeeded().Seconds;
            alone ??= seconds;
            Row([silos, seconds, alone / seconds, .. await Task.WhenAll(Counters.Select(EachRun))]);
        }
    }

    private static async Task Matrix(int places)
    {
        Header("mode", "seconds", "command's peak MB", "largest silo's peak MB", "silos suspected", "same bytes");
        using var scratch = new Scratch();
        var scenario = MatrixScenario.Write(scratch, places, effort: 0.1);
        var alone = (await Cli.Run("run", scenario, "--out", scratch["alone"])).Succeeded();
        Row("embedded", alone.Seconds, $"{alone.PeakMegabytes:0}", null, null, null);

        await using var cluster = await LocalCluster.Start(2);
        var shared = (await cluster.Run("run", scenario, "--out", scratch["shared"])).Succeeded();
        byte[] ResultIn(string folder) => File.ReadAllBytes(scratch[$"{folder}/result.json"]);
        Row(
            "two silos",
            shared.Seconds,
            $"{shared.PeakMegabytes:0}",
            $"{Math.Max(cluster.PeakMegabytes(1), cluster.PeakMegabytes(2)):0}",
            await cluster.Sql("SELECT count(*) FROM freightmarket.silos WHERE suspicions <> ''"),
            ResultIn("alone").SequenceEqual(ResultIn("shared")) ? "yes" : "NO"
        );
    }

    /// <summary>
    /// The smallest run is nearly all start-up. Two builds take turns, so that both meet the same noise.
    /// </summary>
    private static async Task Start(string? before)
    {
        const int Times = 7;
        Header("market-12", "median seconds", "median CPU seconds");
        string[] tools = before is null ? [Cli.Path] : [before, Cli.Path];
        var outcomes = new List<(string Tool, Outcome Outcome)>();
        foreach (var tool in Enumerable.Repeat(tools, Times).SelectMany(turn => turn))
        {
            using var scratch = new Scratch();
            using var run = new Running(
                tool,
                ["run", Repository.Shared("scenarios/market-12.json"), "--out", scratch.Folder]
            );
            outcomes.Add((tool, (await run.Ended).Succeeded()));
        }

        foreach (var runs in outcomes.GroupBy(run => run.Tool, run => run.Outcome))
        {
            Row(
                runs.Key == before ? "before" : "now",
                runs.Select(run => run.Seconds).Median(),
                runs.Select(run => run.CpuSeconds).Median()
            );
        }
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
        Header("outage", "seconds of finished rounds lost", "seconds until a round ends");
        await using var cluster = await LocalCluster.Start(2);
        using var connection = await cluster.Connect();
        var database = new PostgresDatabase(cluster.Connection);
        var scenario = new MarketGenerator { Nodes = 400 }.Generate(1);
        var id = Fingerprint.OfRun(scenario, Build.Version);
        await connection.Submit(id, scenario);
        async Task<IReadOnlyList<Progress>> Rounds(long after) =>
            (await connection.Caller.Call(() => connection.Grains.Job(id).Watch(after))).Progress;
        await Checkpoints.FirstRound(database, id);
        var silo = await cluster.SiloOfCoordinator(connection, id);

        // The worst moment is just before the next checkpoint.
        await Task.Delay(0.9 * new SiloProfile("", 1, IsClustered: true).CheckpointPeriod);
        var before = await Rounds(0);
        var clock = Stopwatch.StartNew();
        await cluster.Signal(silo, "KILL");
        var stored = (await Checkpoints.Last(database, id)).Round;

        // A report may have been on its way, but only a round that is played again has a number seen before.
        await Eventually.True(
            async () => (await Rounds(before[^1].Serial)).Any(round => round.Round == stored + 1),
            "the rounds go on"
        );
        var lost = before.Where(round => round.Round > stored).Sum(round => round.Seconds);
        Row("SIGKILL of the coordinator's silo", lost, clock.Elapsed.TotalSeconds);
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
