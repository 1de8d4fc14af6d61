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
internal sealed class SoakStudy(Connection connection, int kind, string name, LoadedExperiment experiment)
{
    /// <summary>With fewer runs than silos, each run spreads its grains; otherwise it keeps to one silo.</summary>
    public static readonly (string Generate, int Runs, string Factors)[] Kinds =
    [
        ("""{ "kind": "market", "nodes": 60 }""", 4, ""),
        ("""{ "kind": "intermodal", "orders": 12, "forwarders": 2, "vehicles": 1 }""", 2, ""),
        ("""{ "kind": "exchange", "shipments": 120 }""", 1, ""),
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
        ("""{ "kind": "exchange", "shipments": 30, "carriers": 3 }""", 3, """, "exchange.days": [6]"""),
    ];

    public int Kind => kind;

    public string Id { get; } = experiment.Id(Build.Version);

    public int Cancellations { get; private set; }

    /// <summary>The end of the experiment's latest attempt.</summary>
    public Task<Job> Ended { get; private set; }

    public static async Task<SoakStudy> Start(Connection connection, int number)
    {
        var kind = number % Kinds.Length;
        var name = $"soak-{number:00000}";
        using var scratch = new Scratch();
        var (generate, runs, factors) = Kinds[kind];
        var file = $$"""
            { "generate": {{generate}}, "factors": { "name": ["{{name}}"]{{factors}} }, "replications": {{runs}} }
            """;
        var study = new SoakStudy(connection, kind, name, ExperimentReader.Read(scratch.Write($"{name}.json", file)));
        await study.Submit();
        return study;
    }

    /// <summary>
    /// Cancels the experiment or one of its runs. Once the experiment has ended and has left no run running, it is
    /// submitted again.
    /// </summary>
    public async Task CancelAndRepeat(string job)
    {
        Cancellations++;
        await connection.Caller.Ask(connection.Grains.Job(job).Cancel);
        await Eventually.True(() => Ended.IsCompleted, $"{this} ends after the cancellation of {job}");
        await Eventually.True(
            async () =>
            {
                await Task.Delay(SoakBenchmark.PollPeriod);
                var jobs = await connection.ListJobs(withRunsOfExperiments: true);
                return !jobs.Any(run => run.IsWantedBy(Id) && run.State == JobState.Running);
            },
            $"no run of {this} is left running"
        );
        await Submit();
    }

    /// <summary>Its runs; none if the experiment itself has failed.</summary>
    public async Task<IReadOnlyList<RunOutcome>> Runs(List<string> problems)
    {
        if (await Ended is { State: not JobState.Done } job)
        {
            problems.Add($"{name} failed: {job.Failure}");
            return [];
        }

        return (await connection.Caller.Ask(connection.Grains.GetGrain<IExperimentGrain>(Id).Result)).Runs;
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

    private async Task Submit()
    {
        await connection.Submit(Id, experiment);
        Ended = Follow();
    }

    /// <summary>Watches as a client does, but prints nothing.</summary>
    private async Task<Job> Follow()
    {
        while (true)
        {
            var status = await connection.Caller.Call(() => connection.Grains.Job(Id).Watch(long.MaxValue));
            if (status.Job is { State: not JobState.Running } job)
            {
                return job;
            }
        }
    }
}
