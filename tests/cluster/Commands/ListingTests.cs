using System.IO.Compression;
using System.Text.RegularExpressions;
using FreightMarket.Client.Runs;
using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input.Experiments;
using FreightMarket.Model.Experiments;
using FreightMarket.Silo;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Commands;

/// <summary>What `runs --state` says of a folder, and that it leaves the folder as it is.</summary>
public sealed class ListingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Folder => _scratch.Folder;

    [Fact]
    public async Task Rows_give_the_cell_and_the_leading_figure_and_say_whose_program_is_missing()
    {
        await using var silos = await TestSilos.Start();
        using var inUse = new OutputFolder(silos.Folder);
        var plan = new ExperimentPlan("study", ["market.companies.C1.strategy"], Cells: 2, Replications: 1, Seed: 1)
        {
            Figures = ["market.price"],
        };
        string[] strategies = ["truthful", "external"];
        var cells = Array.ConvertAll(strategies, strategy => new ExperimentCell([strategy])
        {
            Scenario = OneMill.Read(2, $"companies.C1.strategy={strategy}").Scenario,
        });
        var id = Fingerprint.OfExperiment(plan, cells, Build.Version);
        await silos.Caller.Submit(silos.Grains.GetGrain<IExperimentGrain>(id), plan, cells);

        var rows = "";
        await Eventually.True(
            async () => (rows = await List(silos.Folder)).Split(" waiting ").Length == 3,
            "the experiment and one of its runs wait"
        );
        Assert.Matches($@"{id} .* waiting .* the program of C1 has not answered since \d", rows);
        Assert.Matches(@" waiting .* strategy of C1 external, replication 1 .* the program of C1 has not", rows);
        Assert.Matches(@" done .* strategy of C1 truthful, replication 1 .* price 5\.00 ", rows);

        // The silo has its log open, as a killed command leaves it.
        inUse.Dispose();
        var before = Contents(silos.Folder);
        Assert.Contains(before, file => file.StartsWith($"{OutputFolder.StateFile}-wal"));
        rows = await List(silos.Folder);
        Assert.Matches($"{id} .* interrupted .* give its command again", rows);
        Assert.Matches("run-.* interrupted .* resume or cancel its experiment", rows);
        Assert.Equal(before, Contents(silos.Folder));

        // A backup may have left out the log's index.
        foreach (var file in (string[])[OutputFolder.StateFile, $"{OutputFolder.StateFile}-wal"])
        {
            File.Copy(Path.Combine(silos.Folder, file), _scratch[file]);
        }

        before = Contents(Folder);
        Assert.Matches($"{id} .* interrupted ", await List(Folder));
        Assert.Equal(before, Contents(Folder));
        var done = Regex.Match(rows, @"(run-\w+) .* done ").Groups[1].Value;
        using var output = new Scratch();
        (await Cli.Run("results", done, "--state", Folder, "--out", output.Folder)).Succeeded();
        Assert.Equal(before, Contents(Folder));
    }

    [Fact]
    public async Task A_killed_job_is_interrupted_while_a_command_works_on_another_in_its_folder()
    {
        LongTests.Require();

        Assert.Equal(["running"], await StatesDuring(seed: 1, "started run-"));
        Assert.Equal(["running", "interrupted"], await StatesDuring(seed: 2, "started run-"));
        Assert.Equal(["interrupted", "running"], await StatesDuring(seed: 1, "resuming run-"));

        async Task<IEnumerable<string>> StatesDuring(int seed, string note)
        {
            string[] endless = ["--set", "market.effort=1000", "--threads", "1", "--seed", $"{seed}"];
            using var run = Cli.Start(["run", Repository.File("examples/market.json"), .. endless, "--out", Folder]);
            await run.WaitFor(note);
            var rows = await List(Folder);
            await run.Kill();
            return Regex.Matches(rows, "running|interrupted").Select(state => state.Value);
        }
    }

    [Fact]
    public async Task An_unfinished_job_of_an_older_release_is_not_promised_to_resume()
    {
        ZipFile.ExtractToDirectory(Repository.File("tests/cluster/Fixtures/stored-2.zip"), Folder);
        var id = File.ReadLines(_scratch["jobs.txt"]).Last();

        Assert.Matches(
            $@"{id} .* interrupted .* release 1\.0\.0\+067493cf began it, so its command would start a new job",
            await List(Folder)
        );
    }

    [Fact]
    public async Task Runs_and_results_change_nothing_in_the_folder()
    {
        var folder = _scratch["a folder #1 %20"];
        ZipFile.ExtractToDirectory(Repository.File("tests/cluster/Fixtures/stored-1.zip"), folder);
        var id = File.ReadLines(Path.Combine(folder, "jobs.txt")).First();
        var before = Contents(folder);

        Assert.Matches($@"{id} .* done .* retail cost 87\.00 ", await List(folder));
        (await Cli.Run("results", id, "--state", folder, "--out", _scratch["out"])).Succeeded();

        Assert.Equal(before, Contents(folder));
    }

    [Theory]
    [InlineData("")]
    [InlineData("These words are not a database.")]
    public async Task A_file_that_holds_no_state_is_refused(string text)
    {
        _scratch.Write(OutputFolder.StateFile, text);

        var outcome = await Cli.Run("runs", "--state", Folder);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("state.sqlite: cannot be read as the state of a run", outcome.Errors);
    }

    public void Dispose() => _scratch.Dispose();

    private static async Task<string> List(string folder) =>
        (await Cli.Run("runs", "--all", "--state", folder)).Succeeded().Output;

    /// <summary>The folder's own time changes even with a file that is made and deleted again.</summary>
    private static string[] Contents(string folder) =>
        [
            $"{Directory.GetLastWriteTimeUtc(folder):O}",
            .. new DirectoryInfo(folder)
                .GetFiles()
                .Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc:O}")
                .Order(StringComparer.Ordinal),
        ];
}
