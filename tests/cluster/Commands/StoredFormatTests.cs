using System.IO.Compression;
using System.Text.Json.Nodes;
using FreightMarket.Client.Runs;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using Npgsql;

namespace FreightMarket.ClusterTests.Commands;

/// <summary>
/// Both databases as the release of each stored format left them when it was killed: a finished run and experiment on
/// a matrix, and an unfinished run and experiment. These files are never made again.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private const string CountRows = "SELECT (SELECT count(*) FROM grain_state) + (SELECT count(*) FROM pieces)";

    /// <summary>The builds that stored formats 1 and 2, which are those of commits 32245a9 and 9867248.</summary>
    private static readonly string[] Releases = ["1.0.0+5aa14ecc", "1.0.0+067493cf"];

    private readonly Scratch _scratch = new();

    /// <summary>The finished run and experiment, and then the unfinished ones.</summary>
    private string[] Ids => File.ReadAllLines(_scratch["jobs.txt"]);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task SQLite_opens_whole(int format)
    {
        Unpack(format);
        using var connection = await Connection.Embedded(_scratch["state.sqlite"], 2, null, CancellationToken.None);
        using var database = new SqliteDatabase(_scratch["state.sqlite"]);

        await OpensWhole(format, connection, database);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task PostgreSQL_opens_whole(int format)
    {
        Unpack(format);
        await using var cluster = await LocalCluster.Start(0);
        await using (var source = NpgsqlDataSource.Create(cluster.Connection))
        {
            await source.CreateCommand(File.ReadAllText(_scratch["postgres.sql"])).ExecuteNonQueryAsync();
        }

        await cluster.StartSilo(1, "--http-delete");
        using var connection = await cluster.Connect();

        await OpensWhole(format, connection, new PostgresDatabase(cluster.Connection), async id =>
        {
            var address = $"http://127.0.0.1:{cluster.HttpPort(1)}/api/jobs/{id}";
            Assert.Equal(204, (int)(await Loopback.Http.DeleteAsync(address)).StatusCode);
            Assert.Equal(404, (int)(await Loopback.Http.DeleteAsync(address)).StatusCode);
        });
    }

    [Fact]
    public async Task Unfinished_jobs_of_format_1_are_deleted_as_they_are_and_an_unknown_id_is_refused()
    {
        LongTests.Require();
        Unpack(format: 1);

        foreach (var id in Ids[2..])
        {
            Assert.Equal($"{id} is deleted.\n", (await Delete(id)).Succeeded().Output);
        }

        Assert.Equal(2, (await Delete(Ids[2])).ExitCode);
        using var database = new SqliteDatabase(_scratch["state.sqlite"]);
        Assert.Equal(4, await database.Number("SELECT count(DISTINCT grain_key) FROM grain_state"));

        Task<Outcome> Delete(string id) => Cli.Run("delete", id, "--state", _scratch.Folder);
    }

    public void Dispose() => _scratch.Dispose();

    private void Unpack(int format) =>
        ZipFile.ExtractToDirectory(Repository.File($"tests/cluster/Fixtures/stored-{format}.zip"), _scratch.Folder);

    private async Task OpensWhole(
        int format,
        Connection connection,
        Database database,
        Func<string, Task> delete = null
    )
    {
        Assert.Equal(Ids.Order(), (await connection.ListJobs(false)).Select(job => job.Id).Order());
        Assert.Equal(Releases[format - 1], (await connection.Find(Ids[0])).Version);
        using (var folder = new OutputFolder(_scratch["out"]))
        {
            await new Delivery(connection, folder, await connection.Find(Ids[0])).OfRun();
            Assert.True(FormatTests.Holds(Parse(folder["result.json"]), Parse(_scratch["result.json"])));
            await new Delivery(connection, folder, await connection.Find(Ids[1])).OfExperiment();
            Assert.Equal(File.ReadAllText(_scratch["runs.csv"]), File.ReadAllText(folder["runs.csv"]));
        }

        var run = await connection.Follow(Ids[2]);
        var experiment = await connection.Follow(Ids[3]);
        Assert.Contains(new Figure("market.equilibrium", 1), run.Figures);
        Assert.Equal([new Figure("runs", 5), new Figure("failedRuns", 0)], experiment.Figures);
        Assert.Equal((2, 2), (run.Attempt, experiment.Attempt));
        Assert.DoesNotContain(await connection.ListJobs(true), job => job.State == JobState.Running);

        foreach (var id in Ids)
        {
            await (delete?.Invoke(id) ?? connection.Caller.Ask(connection.Grains.Job(id).Delete));
        }

        Assert.Equal(0, await database.Number(CountRows));
    }

    private static JsonNode Parse(string path) => JsonNode.Parse(File.ReadAllText(path));
}
