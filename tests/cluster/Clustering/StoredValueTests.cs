using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Runs;
using FreightMarket.Grains.Values;
using FreightMarket.Input;
using FreightMarket.Input.Experiments;
using FreightMarket.Silo;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>Large values are stored once, travel as references, and go with the last job that owns them.</summary>
public sealed class StoredValueTests : IDisposable
{
    /// <summary>Just enough for the matrix and the carrier's slice to be cut into pieces.</summary>
    private const int Places = 190;

    private const string CountPieces = "SELECT count(*) FROM pieces";

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task Long_texts_and_arrays_come_back_whole_and_equal_ones_are_stored_and_held_once()
    {
        using var database = await Sqlite();
        var value = Bulk.Of(seed: 1);
        var first = Sent(await StoreOn(database).Pack("a", value, CancellationToken.None));
        var pieces = await database.Number(CountPieces);
        var second = Sent(await StoreOn(database).Pack("b", value with { Words = ["x"] }, CancellationToken.None));
        var reader = StoreOn(database);

        var opened = await reader.Open(first, CancellationToken.None);

        Assert.Equal(value.Words, opened.Words);
        Assert.Equal(value.Matrix.Minutes, opened.Matrix.Minutes);
        Assert.Equal((4, 5), (pieces, await database.Number(CountPieces)));
        Assert.Same(opened, await reader.Open(first, CancellationToken.None));
        Assert.Same(opened.Matrix.Minutes, (await reader.Open(second, CancellationToken.None)).Matrix.Minutes);
    }

    [Fact]
    public async Task A_damaged_piece_and_a_missing_one_are_named()
    {
        using var database = await Sqlite();
        var stored = Sent(await StoreOn(database).Pack("a", Bulk.Of(seed: 1), CancellationToken.None));
        async Task<string> Failure() =>
            (await Assert.ThrowsAsync<RunFailedException>(() => StoreOn(database).Open(stored, default))).Message;

        await database.Number("UPDATE pieces SET payload = (SELECT min(payload) FROM pieces) RETURNING 1");
        Assert.Contains("damaged", await Failure());
        await database.DeleteJob("a");
        Assert.Contains("was deleted", await Failure());
    }

    [Fact]
    public async Task Pieces_that_were_stored_a_day_ago_for_a_job_that_never_came_go_with_the_next_deletion()
    {
        using var database = await Sqlite();
        await StoreOn(database).Pack("never-submitted", Bulk.Of(seed: 1), CancellationToken.None);
        await database.DeleteJob("other");
        Assert.Equal(4, await database.Number(CountPieces));

        await database.Number("UPDATE piece_owners SET claimed_at = claimed_at - 90000 RETURNING 1");
        await database.DeleteJob("other");

        Assert.Equal(0, await database.Number(CountPieces));
    }

    [Fact]
    public async Task On_PostgreSQL_a_deletion_takes_no_piece_from_a_job_that_is_claiming_it()
    {
        await using var cluster = await LocalCluster.Start(0);
        var database = new PostgresDatabase(cluster.Connection);
        await database.Prepare(CancellationToken.None);
        var value = Bulk.Of(seed: 2);
        var store = StoreOn(database);
        await store.Pack("0", value, CancellationToken.None);

        for (var job = 1; job <= 20; job++)
        {
            var packing = store.Pack($"{job}", value, CancellationToken.None);
            await Task.WhenAll(database.DeleteJob($"{job - 1}"), packing);

            Assert.Equal(4, await database.Number(CountPieces));
        }

        await database.DeleteJob("20");
        Assert.Equal(0, await database.Number(CountPieces));
    }

    [Fact]
    public async Task An_experiments_runs_share_its_matrix_until_the_last_owner_is_deleted()
    {
        var path = MatrixScenario.Write(_scratch, Places, effort: 0.01);
        var scenario = ScenarioReader.Read(path).Scenario;
        var experiment = ExperimentReader.Read(
            _scratch.Write("experiment.json", """{ "scenario": "matrix.json", "replications": 3 }""")
        );
        var sizes = new MessageSizes();
        await using var silos = await TestSilos.Start(2, silo => silo.AddIncomingGrainCallFilter(sizes));
        var run = await silos.Submit(scenario);
        var result = Json.ToFile(await silos.Result(run));
        await Eventually.True(async () => await silos.Database.Number(CountPieces) == 3, "only the matrix is left");

        var grain = silos.Grains.GetGrain<IExperimentGrain>(experiment.Id(Build.Version));
        await silos.Caller.Submit(grain, experiment.Plan, experiment.Cells);
        Assert.Contains(new Figure("failedRuns", 0), (await silos.End(grain)).Figures);
        await Eventually.True(async () => await silos.Database.Number(CountPieces) == 3, "the runs add no piece");
        Assert.InRange(sizes.Largest, 1, 200_000);

        await silos.Caller.Ask(grain.Delete);
        Assert.Equal([run.GetPrimaryKeyString()], (await silos.Database.ListJobs(9, true)).Select(job => job.Id));
        await silos.Cluster.DeactivateAsync(run);
        Assert.Equal(scenario.Travel.Legs, (await silos.Caller.ScenarioOf(run)).Travel.Legs);

        await silos.Caller.Ask(run.Delete);
        Assert.Equal(0, await silos.Database.Number($"SELECT ({CountPieces}) + (SELECT count(*) FROM grain_state)"));
        Assert.Equal(result, Json.ToFile(await silos.Run(scenario)));
    }

    [Fact]
    public async Task A_run_whose_pieces_are_deleted_just_before_it_is_submitted_is_refused()
    {
        var scenario = ScenarioReader.Read(MatrixScenario.Write(_scratch, Places, effort: 0.01)).Scenario;
        await using var silos = await TestSilos.Start();
        var run = silos.Grains.GetGrain<IRunGrain>("run-0");
        var submission = new Submission(await PackedScenario.Of(silos.Caller, "run-0", scenario));
        await silos.Caller.Ask(run.Delete);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            silos.Caller.Ask(() => run.Submit(submission))
        );

        Assert.Contains("deleted while it was being submitted", failure.Message);
        Assert.Null((await run.Status(0)).Job);
    }

    [Fact]
    public void Rounds_with_long_tables_come_a_page_at_a_time()
    {
        var recent = new RecentProgress();
        var standings = Enumerable.Repeat(new Standing("C", 0, 0), 8_000).ToList();
        foreach (var round in Enumerable.Range(1, 5))
        {
            recent.Add(new Progress("market", round, "") { Standings = standings });
        }

        var first = recent.InFull(null, 0);
        var second = recent.InFull(null, first.Progress[^1].Serial);

        Assert.Equal([1, 2, 3, 4, 5], first.Progress.Concat(second.Progress).Select(round => round.Round));
        Assert.Equal((true, false), (first.HasMore, second.HasMore));
        Assert.Equal([0, 0, 0, 0, 0], recent.InShort(null, 0).Progress.Select(round => round.Standings.Count));
    }

    public void Dispose() => _scratch.Dispose();

    private static ValueStore StoreOn(Database database) => new(database, (statement, _) => statement());

    /// <summary>The stored value as it arrives in another process.</summary>
    private static StoredValue<T> Sent<T>(StoredValue<T> stored) => new() { Manifest = stored.Manifest };

    private async Task<SqliteDatabase> Sqlite()
    {
        var database = new SqliteDatabase(_scratch["state.sqlite"]);
        await database.Prepare(CancellationToken.None);
        return database;
    }

    /// <summary>Two pieces of text, and two of numbers.</summary>
    private sealed record Bulk(string[] Words, TravelMatrix Matrix)
    {
        public static Bulk Of(int seed)
        {
            var rng = new Rng(seed, "bulk");
            double[] minutes = [.. Enumerable.Range(0, 400 * 400).Select(_ => rng.Uniform(0, 9))];
            return new([.. minutes.Take(70_000).Select(number => $"é{number}")], new(400, minutes, null, null));
        }
    }

    private sealed class MessageSizes : IIncomingGrainCallFilter
    {
        private readonly System.Collections.Concurrent.ConcurrentBag<int> _bytes = [];

        public int Largest => _bytes.Max();

        public async Task Invoke(IIncomingGrainCallContext context)
        {
            await context.Invoke();
            if (context.InterfaceMethod.DeclaringType.Namespace.StartsWith(nameof(FreightMarket)))
            {
                var arguments = Enumerable
                    .Range(0, context.Request.GetArgumentCount())
                    .Select(context.Request.GetArgument);
                _bytes.Add(Json.ToFile(arguments.Append(context.Result)).Length);
            }
        }
    }
}
