using FreightMarket.Client.Runs;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input;
using FreightMarket.Input.Experiments;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Silo;
using FreightMarket.TestSupport.Hosted;

[assembly: AssemblyFixture(typeof(FreightMarket.ClusterTests.Clustering.Reference))]

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>
/// A market and an experiment that last long enough to be interrupted, and the files that they give without a cluster.
/// </summary>
public sealed class Reference : IDisposable
{
    internal const int Runs = 12;

    /// <summary>On two fast cores, the market must still outlast its first checkpoint several times over.</summary>
    private const double Effort = 32;

    private readonly Scratch _scratch = new();
    private readonly Lazy<Task<byte[]>> _result;
    private readonly Lazy<Task<byte[]>> _runs;

    public Reference()
    {
        var scenario = new MarketGenerator { Nodes = 80, Companies = 6 }.Generate(seed: 5);
        Market = _scratch.Write(
            "market.json",
            ScenarioWriter.Write(scenario with { Market = scenario.Market with { Effort = Effort } })
        );
        Experiment = _scratch.Write(
            "experiment.json",
            $$"""
            {
              "generate": { "kind": "market", "nodes": 12 },
              "factors": { "generate.companies": [2, 3], "market.maxRounds": [8] },
              "replications": {{Runs / 2}}
            }
            """
        );
        _result = new(() => Embedded("run", Market, "result.json"));
        _runs = new(() => Embedded("experiment", Experiment, "runs.csv"));
    }

    internal string Market { get; }

    internal string Experiment { get; }

    internal Task<byte[]> ResultJson => _result.Value;

    internal Task<byte[]> RunsCsv => _runs.Value;

    internal string MarketId => Fingerprint.OfRun(ScenarioReader.Read(Market).Scenario, Build.Version);

    internal string ExperimentId => ExperimentReader.Read(Experiment).Id(Build.Version);

    public void Dispose() => _scratch.Dispose();

    /// <summary>Waits until the job has reported a round or a run of at least this number.</summary>
    internal static Task Reach(Connection connection, string id, int round) =>
        Eventually.True(
            async () =>
                (await connection.Caller.Call(() => connection.Grains.Job(id).Status(0))).Progress.Any(progress =>
                    progress.Round >= round
                ),
            $"{id} reaches round {round}"
        );

    /// <summary>Waits without resuming anything, as when nobody watches.</summary>
    internal static async Task<Job> End(Connection connection, string id)
    {
        await Eventually.True(async () => (await connection.Find(id)).State != JobState.Running, $"{id} ends");
        return await connection.Find(id);
    }

    /// <summary>One file of what the command writes for the cluster.</summary>
    internal static async Task<byte[]> Fetch(LocalCluster cluster, string command, string argument, string file)
    {
        using var scratch = new Scratch();
        var outcome = await cluster.Run(command, argument, "--out", scratch.Folder);
        if (outcome.ExitCode != 0 && File.Exists(scratch["runs.csv"]))
        {
            Assert.Fail($"Some runs failed:\n{File.ReadAllText(scratch["runs.csv"])}");
        }

        outcome.Succeeded();
        return File.ReadAllBytes(scratch[file]);
    }

    private async Task<byte[]> Embedded(string command, string input, string file)
    {
        (await Cli.Run(command, input, "--out", _scratch[command])).Succeeded();
        return File.ReadAllBytes(_scratch[$"{command}/{file}"]);
    }
}
