using System.Text.Json;
using FreightMarket.Client.Runs;
using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input.Experiments;
using FreightMarket.Model.Experiments;
using FreightMarket.Silo;

namespace FreightMarket.Benchmarks.Clustering;

/// <summary>
/// One experiment of the soak test. A kind comes again under new names, so that its runs are not reused and yet must
/// give the same results.
/// </summary>
internal sealed class SoakStudy(int kind, string name, string id, Task<Job> ended)
{
    /// <summary>With fewer runs than silos, each run spreads its grains; otherwise it keeps to one silo.</summary>
    public static readonly (string Generate, int Runs, string Factors)[] Kinds =
    [
        ("""{ "kind": "market", "nodes": 60 }""", 4, ""),
        ("""{ "kind": "intermodal", "orders": 12, "forwarders": 2, "vehicles": 1 }""", 2, ""),
        ("""{ "kind": "retail", "stops": 60 }""", 3, ""),
        ("""{ "kind": "market", "nodes": 80, "companies": 6 }""", 1, ""),
        ("""{ "kind": "truckload", "lanes": 40, "carriers": 2 }""", 3, ""),
        ("""{ "kind": "city", "grid": 5, "shops": 15, "nodes": 16, "orders": 6, "lanes": 8 }""", 2, ""),
        (
            """{ "kind": "market", "nodes": 16, "companies": 3 }""",
            2,
            """
            , "market.auction": ["first-price"], "market.days": [40], "market.companies.C1.strategy": ["learning"]
            """
        ),
    ];

    public int Kind => kind;

    public string Id => id;

    public Task<Job> Ended => ended;

    public static async Task<SoakStudy> Start(Connection connection, int number)
    {
        var kind = number % Kinds.Length;
        var name = $"soak-{number:00000}";
        using var scratch = new Scratch();
        var (generate, runs, factors) = Kinds[kind];
        var file = $$"""
            { "generate": {{generate}}, "factors": { "name": ["{{name}}"]{{factors}} }, "replications": {{runs}} }
            """;
        var experiment = ExperimentReader.Read(scratch.Write($"{name}.json", file));
        var id = experiment.Id(Build.Version);
        await connection.Submit(id, experiment);
        return new SoakStudy(kind, name, id, Follow(connection, id));
    }

    /// <summary>Its runs; none if the experiment itself has failed.</summary>
    public async Task<IReadOnlyList<RunOutcome>> Runs(Connection connection, List<string> problems)
    {
        if (await ended is { State: not JobState.Done } job)
        {
            problems.Add($"{name} failed: {job.Failure}");
            return [];
        }

        return (await connection.Caller.Ask(connection.Grains.GetGrain<IExperimentGrain>(id).Result)).Runs;
    }

    /// <summary>The figures and result.json of each run that did not fail, without the study's name.</summary>
    public async Task<List<string>> Results(IEnumerable<RunOutcome> runs, SoakCluster cluster, List<string> problems)
    {
        var texts = new List<string>();
        foreach (var run in runs)
        {
            if (run.Failure is not null)
            {
                problems.Add($"{name}, replication {run.Replication} failed: {run.Failure}");
                continue;
            }

            var result = await cluster.Download($"jobs/{run.RunId}/result");
            texts.Add(JsonSerializer.Serialize(run.Figures, Json.Compact) + result.Replace(name, ""));
        }

        return texts;
    }

    public override string ToString() => $"{name} ({Kinds[kind].Generate.Split('"')[3]})";

    /// <summary>Watches as a client does, but prints nothing.</summary>
    private static async Task<Job> Follow(Connection connection, string id)
    {
        while (true)
        {
            var status = await connection.Caller.Call(() => connection.Grains.Job(id).Watch(long.MaxValue));
            if (status.Job is { State: not JobState.Running } job)
            {
                return job;
            }
        }
    }
}
