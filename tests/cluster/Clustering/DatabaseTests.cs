using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Silo;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using FreightMarket.TestSupport.Market;
using Npgsql;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>A cluster whose database is behind a pooler, full, or away.</summary>
public sealed class DatabaseTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("session")]
    [InlineData("transaction")]
    public async Task Silos_and_clients_work_through_PgBouncer_and_leave_its_sessions_as_they_were(string mode)
    {
        PgBouncer.Require();
        await using var cluster = await LocalCluster.Start(0);
        using var pooler = await PgBouncer.Start(cluster, mode);
        using var silo = cluster.SiloProcess(1, pooler.Connection);
        await silo.WaitFor("has joined");

        (await Cli.Run("run", MarketFile(), "--out", _scratch["out"], "--cluster", pooler.Connection)).Succeeded();

        await using var other = NpgsqlDataSource.Create(pooler.Connection);
        Assert.Equal("\"$user\", public", await other.CreateCommand("SHOW search_path").ExecuteScalarAsync());
    }

    [Fact]
    public async Task An_address_may_ask_for_a_server_that_takes_writes_and_gets_no_login_without_the_binding_it_asks()
    {
        await using var cluster = await LocalCluster.Start(0);
        var server = new NpgsqlConnectionStringBuilder(cluster.Connection);
        var login = $"{server.Username}:{Uri.EscapeDataString(server.Password)}";
        var address = $"postgresql://{login}@{server.Host}:{server.Port}/{server.Database}?";
        Task<List<LiveSilo>> Ask(string parameter) =>
            new PostgresDatabase(address + parameter).LiveSilos(CancellationToken.None);

        Assert.Empty(await Ask("target_session_attrs=read-write"));
        var refusal = await Assert.ThrowsAsync<RunFailedException>(() => Ask("channel_binding=require"));
        Assert.Contains("ChannelBinding", refusal.Message);

        // No silo has started, so nothing listens on the first host's port.
        address = address.Replace("@", $"@127.0.0.1:{cluster.SiloPort(1)},");
        Assert.Empty(await Ask("target_session_attrs=read-write"));
        refusal = await Assert.ThrowsAsync<RunFailedException>(() => Ask("dbname=absent"));
        Assert.Contains("database \"absent\" does not exist", refusal.Message);
    }

    [Fact]
    public async Task A_run_of_an_experiment_is_listed_once_a_user_has_asked_for_it_too()
    {
        await using var cluster = await LocalCluster.Start(1);
        using var connection = await cluster.Connect();
        var scenario = OneMill.Read(2).Scenario;
        var id = Fingerprint.OfRun(scenario, Build.Version);
        var run = connection.Grains.GetGrain<IRunGrain>(id);

        await connection.Caller.Submit(run, scenario, "exp-first");
        await connection.Caller.Submit(run, scenario, "exp-second");
        Assert.Empty(await connection.ListJobs(false));

        await connection.Caller.Submit(run, scenario);
        Assert.Equal(id, Assert.Single(await connection.ListJobs(false)).Id);
        var deletion = (await cluster.Run("delete", id)).Succeeded();
        Assert.Contains("is deleted. It was a run of exp-first and exp-second.", deletion.Output);
    }

    [Fact]
    public async Task A_full_disk_is_named_to_the_user_and_the_operator_and_the_run_can_be_given_again()
    {
        const string Full = "the database's disk is full";
        await using var cluster = await LocalCluster.Start(1);
        string[] run = ["run", MarketFile(), "--out", _scratch["out"]];

        // The disk fills once the run has started, so that not even its failure can be stored.
        await Refuse(cluster, "grain_state", "53100", "EXISTS (SELECT 1 FROM grain_state WHERE slot = 'job')");
        var outcome = await cluster.Run(run);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(Full, outcome.Errors);
        Assert.Contains(Full, cluster.Log(1));
        Assert.True(await cluster.Metric(1, "freightmarket_state_failures_total{cause=\"full\"") > 0);

        var study = _scratch.Write("study.json", """{ "scenario": "market.json" }""");
        string[] experiment = ["experiment", study, "--out", _scratch["study"]];
        Assert.Contains(Full, (await cluster.Run(experiment)).Errors);

        await cluster.Sql("DROP FUNCTION refuse_grain_state CASCADE");
        var storedJob = "SELECT convert_from(payload, 'UTF8') FROM freightmarket.grain_state WHERE slot = 'job'";
        await Eventually.True(
            async () => $"{await cluster.Sql(storedJob)}".Contains("\"failed\""),
            "its end is stored"
        );
        (await cluster.Run(experiment)).Succeeded();
        (await cluster.Run(run)).Succeeded();

        // Without heartbeats the silo seems gone, but a client and a new silo find the cause.
        await cluster.Signal(1, "KILL");
        await cluster.Sql("UPDATE freightmarket.silos SET alive_at = now() - interval '1 minute'");
        await Refuse(cluster, "silos", "53100", "true");
        Assert.Contains(Full, (await cluster.Run("runs")).Errors);
        using var joining = cluster.SiloProcess(2);
        Assert.Contains($"error: cannot join the cluster: {Full}", (await joining.Ended).Errors);
    }

    [Fact]
    public async Task Runs_that_are_submitted_while_the_database_is_away_wait_for_it()
    {
        await using var cluster = await LocalCluster.Start(2);
        using var connection = await cluster.Connect();
        Scenario[] markets = [.. Enumerable.Range(1, 6).Select(Market)];

        // A run's reminder is often written by another silo, from which the failure must come back as an outage.
        await cluster.Sql("CREATE SEQUENCE freightmarket.tries");
        await Refuse(cluster, "reminders", "57P01", "nextval('tries') <= 12");
        await cluster.StopDatabase();
        var submitting = Task.WhenAll(markets.Select(market => connection.Submit(Id(market), market)));

        // Longer than several calls wait for their work.
        await Task.WhenAny(submitting, Task.Delay(TimeSpan.FromSeconds(4)));
        await cluster.RestartDatabase();

        await submitting;
        foreach (var market in markets)
        {
            Assert.Equal(JobState.Done, (await Reference.End(connection, Id(market))).State);
        }
    }

    public void Dispose() => _scratch.Dispose();

    private static Scenario Market(int seed) => new MarketGenerator { Nodes = 6, Companies = 2 }.Generate(seed);

    private static string Id(Scenario scenario) => Fingerprint.OfRun(scenario, Build.Version);

    /// <summary>Has writes to the table fail with that SQLSTATE while the condition holds.</summary>
    private static Task<object> Refuse(LocalCluster cluster, string table, string state, string condition) =>
        cluster.Sql(
            $"""
            CREATE FUNCTION refuse_{table}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                IF {condition} THEN RAISE 'refused by a test' USING ERRCODE = '{state}'; END IF;
                RETURN NEW;
            END $$;
            CREATE TRIGGER refuse BEFORE INSERT OR UPDATE ON freightmarket.{table}
            FOR EACH ROW EXECUTE FUNCTION refuse_{table}()
            """
        );

    private string MarketFile() => _scratch.Write("market.json", ScenarioWriter.Write(Market(1)));
}
