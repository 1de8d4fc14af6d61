using System.Text.Json.Nodes;
using FreightMarket.Client.Runs;
using FreightMarket.ClusterTests.Clustering;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.ClusterTests.Commands;

/// <summary>`run` and `experiment` as a user gives them, with interruptions and bad input.</summary>
public sealed class RunTests(Reference reference) : IDisposable
{
    private static readonly string Tiny = ScenarioWriter.Write(
        new MarketGenerator { Nodes = 10, Companies = 2 }.Generate(1)
    );

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task A_run_that_is_interrupted_and_killed_resumes_to_the_same_bytes_without_redoing_its_work()
    {
        LongTests.Require();
        Skip.Unless(OperatingSystem.IsLinux(), "needs Linux's signals");
        string[] command = ["run", reference.Market, "--out", _scratch["out"], "--threads", "1"];

        // A job in the background of a shell would otherwise inherit an ignored SIGINT.
        using (var first = new Running("env", ["--default-signal=INT", Cli.Path, .. command]))
        {
            await first.WaitFor("market round 1:");
            await first.Signal("INT");
            Assert.Equal(130, (await first.Ended).ExitCode);
        }

        int stored;
        using (var second = Cli.Start(command))
        {
            await second.WaitFor("market round");
            using var state = new SqliteDatabase(_scratch["out/state.sqlite"]);
            stored = await Checkpoints.FirstRound(state, reference.MarketId);
            await second.WaitFor($"market round {stored + 1}:");
            await second.Kill();
            Assert.False(File.Exists(_scratch["out/result.json"]));
        }

        var third = (await Cli.Run(command)).Succeeded();

        Assert.Equal(await reference.ResultJson, File.ReadAllBytes(_scratch["out/result.json"]));
        Assert.Contains("resuming", third.Errors);
        Assert.All(Enumerable.Range(1, stored), round => Assert.DoesNotContain($"market round {round}:", third.Errors));
        Assert.True((bool)Record("out")["resumed"]);
    }

    [Fact]
    public async Task Two_runs_at_once_do_not_collide_and_their_result_passes_the_check_until_it_is_forged()
    {
        LongTests.Require();
        var scenario = _scratch.Write("market.json", Tiny.Replace("\"C1\"", "\"=C\\u001b[2J\""));

        var runs = await Task.WhenAll(
            Cli.Run("run", scenario, "--out", _scratch["a"]),
            Cli.Run("run", scenario, "--out", _scratch["b"])
        );

        Assert.Contains(@"=C\u001b[2J", runs[0].Succeeded().Output);
        Assert.DoesNotContain('\u001b', runs[1].Succeeded().Output + runs[1].Errors);
        Assert.All(Record("a")["files"].AsArray(), file =>
            Assert.Equal(File.ReadAllBytes(_scratch[$"a/{file}"]), File.ReadAllBytes(_scratch[$"b/{file}"]))
        );
        (await Cli.Run("check", scenario, _scratch["a/result.json"])).Succeeded();

        var forged = JsonNode.Parse(File.ReadAllText(_scratch["a/result.json"]));
        forged["market"]["totalProfit"] = 1e6;
        var check = await Cli.Run("check", scenario, _scratch.Write("forged.json", forged.ToJsonString()));
        Assert.Equal(1, check.ExitCode);
        Assert.Contains("It breaks market.", check.Output);
    }

    [Fact]
    public async Task A_folder_in_use_or_out_of_reach_and_bad_input_each_exit_with_2()
    {
        var scenario = _scratch.Write("market.json", Tiny);
        using var held = new OutputFolder(_scratch["held"]);

        await Refused("another freightmarket command is using this folder", "run", scenario, "--out", _scratch["held"]);
        await Refused("cannot be written", "run", scenario, "--out", Path.Combine(scenario, "below"));
        await Refused(
            "did you mean 'capacity'?",
            "run",
            scenario,
            "--out",
            _scratch["out"],
            "--set",
            "market.capacty=1"
        );
        await Refused("did you mean '--seed'?", "run", scenario, "--out", _scratch["out"], "--seeed", "1");
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public async Task A_write_that_fails_halfway_leaves_the_earlier_files_whole()
    {
        LongTests.Require();
        var scenario = _scratch.Write("market.json", Tiny);
        (await Cli.Run("run", scenario, "--out", _scratch["out"])).Succeeded();
        var before = Contents("out");
        File.Delete(_scratch["out/market-rounds.csv"]);
        Directory.CreateDirectory(_scratch["out/market-rounds.csv"]);

        await Refused(
            "rounds.csv: cannot be written",
            "run",
            scenario,
            "--out",
            _scratch["out"],
            "--set",
            "market.capacity=3"
        );

        before.Remove("market-rounds.csv");
        Assert.Equal(before, Contents("out"));
    }

    [Fact]
    public async Task An_experiment_records_a_failed_run_goes_on_and_reuses_finished_runs()
    {
        LongTests.Require();
        Task<Outcome> Run(int replications) =>
            Cli.Run(
                "experiment",
                "--out",
                _scratch["out"],
                _scratch.Write(
                    "experiment.json",
                    $$"""
                    {
                      "generate": { "kind": "market", "nodes": 10 },
                      "factors": { "market.capacity": [-1, 20] },
                      "replications": {{replications}}
                    }
                    """
                )
            );

        Assert.Equal(1, (await Run(2)).ExitCode);
        var two = File.ReadAllLines(_scratch["out/runs.csv"]);
        await Run(3);
        var three = File.ReadAllLines(_scratch["out/runs.csv"]);

        Assert.Equal(["failed", "failed", "done", "done"], two[1..].Select(row => row.Split(',')[4]));
        Assert.Equal(two, three.Intersect(two));
        Assert.Equal(7, three.Length);
        Assert.Equal(1, (int)Record("out")["solvers"]["check"]["steps"]);
    }

    public void Dispose() => _scratch.Dispose();

    private static async Task Refused(string message, params string[] command)
    {
        var outcome = await Cli.Run(command);
        Assert.Contains(message, outcome.Errors);
        Assert.DoesNotContain("   at ", outcome.Errors);
        Assert.Equal(2, outcome.ExitCode);
    }

    private JsonNode Record(string folder) => JsonNode.Parse(File.ReadAllText(_scratch[$"{folder}/run.json"]));

    private Dictionary<string, string> Contents(string folder) =>
        Directory
            .GetFiles(_scratch[folder])
            .Where(file => !file.Contains("state.sqlite"))
            .ToDictionary(Path.GetFileName, File.ReadAllText);
}
