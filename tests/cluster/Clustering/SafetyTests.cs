using System.Net;
using System.Net.Sockets;
using FreightMarket.Input;
using FreightMarket.Silo;
using FreightMarket.Silo.Cluster;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using Npgsql;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>A cluster's settings, and the messages for what it refuses.</summary>
public sealed class SafetyTests
{
    [Fact]
    public async Task Another_version_a_wrong_password_and_a_port_in_use_each_get_one_message()
    {
        await using var cluster = await LocalCluster.Start(0);
        var password = new NpgsqlConnectionStringBuilder(cluster.Connection).Password;
        Refused(await cluster.Run("runs"), 1, "no silo is running");
        await cluster.StartSilo(1);

        Refused(
            await cluster.Run("silo", "--silo-port", $"{cluster.SiloPort(1)}"),
            2,
            $"port {cluster.SiloPort(1)} is already in use"
        );
        Refused(
            await Cli.Run("runs", "--cluster", cluster.Connection + "hunter2"),
            1,
            "password authentication failed"
        );
        Refused(await cluster.Run("results", "run-0123", "--out", "unused"), 2, "no run or experiment has this id");
        await using (var database = NpgsqlDataSource.Create(cluster.Connection))
        {
            await database
                .CreateCommand("UPDATE freightmarket.silos SET name = '0.9.0 plain elsewhere'")
                .ExecuteNonQueryAsync();
        }

        Refused(await cluster.Run("runs"), 1, $"the cluster runs FreightMarket 0.9.0, and this is {Build.Version}");
        Assert.DoesNotContain(password, cluster.Log(1) + string.Concat(await Loopback.Series(cluster.HttpPort(1))));
    }

    [Theory]
    [InlineData("Host=127.0.0.1;Port={0};Username=me;Password=hunter2", 1, "cannot use PostgreSQL at 127.0.0.1")]
    [InlineData("postgresql://me:hunter2@127.0.0.1:{0}/freight", 1, "cannot use PostgreSQL at 127.0.0.1")]
    [InlineData("Hots=127.0.0.1;Password=hunter2", 2, "expected a PostgreSQL connection string")]
    public async Task A_database_that_cannot_be_reached_gets_one_message_without_the_password(
        string connection,
        int exitCode,
        string message
    )
    {
        // Bound and not listening, so the port is ours and refuses.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        Refused(
            await Cli.Run("runs", "--cluster", string.Format(connection, ((IPEndPoint)closed.LocalEndPoint).Port)),
            exitCode,
            message
        );
    }

    [Fact]
    public void An_address_beyond_loopback_needs_tls_or_a_trusted_network()
    {
        var access = new ClusterAccess(new PostgresDatabase("Host=127.0.0.1"));

        access.RequireProtection(IPAddress.Loopback, "--address");
        (access with { TrustsNetwork = true }).RequireProtection(IPAddress.Any, "--address");
        Assert.Contains(
            "--trusted-network",
            Assert.Throws<InputException>(() => access.RequireProtection(IPAddress.Any, "--address")).Message
        );
    }

    [Fact]
    public async Task A_flag_outranks_the_environment_which_outranks_appsettings()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "appsettings.json",
            """{ "FreightMarket": { "Cluster": "Host=127.0.0.1", "SiloPort": "file" } }"""
        );
        Dictionary<string, string> environment = new() { ["FREIGHTMARKET_SILO_PORT"] = "environment" };
        async Task<Outcome> Silo(Dictionary<string, string> variables, params string[] flags)
        {
            using var silo = new Running(Cli.Path, ["silo", .. flags], scratch.Folder, variables);
            return await silo.Ended;
        }

        Refused(
            await Silo(null),
            2,
            "appsettings.json: SiloPort: expected a whole number from 1 to 65535, found 'file'"
        );
        Refused(await Silo(environment), 2, "found 'environment'");
        Refused(await Silo(environment, "--silo-port", "flag"), 2, "found 'flag'");
    }

    [Fact]
    public async Task The_docker_files_are_valid()
    {
        (
            await Tool.Run("promtool", ["check", "config", Repository.File("docker/prometheus/prometheus.yml")])
        ).Succeeded();
        var compose = await Tool.Run(
            "docker-compose",
            ["-f", Repository.File("docker/compose.yaml"), "config"],
            environment: new() { ["FREIGHTMARKET_PASSWORD"] = "test" }
        );

        Assert.Contains("grafana", compose.Succeeded().Output);
    }

    private static void Refused(Outcome outcome, int exitCode, string message)
    {
        Assert.Contains(message, Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
        Assert.DoesNotContain("hunter2", outcome.Errors + outcome.Output);
        Assert.Equal(exitCode, outcome.ExitCode);
    }
}
