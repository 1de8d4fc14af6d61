using System.Net;
using FreightMarket.Engine;
using FreightMarket.Silo;
using FreightMarket.Silo.Cluster;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>Who gets into a cluster, and how a silo that may not stay is told.</summary>
public sealed class MembershipTests
{
    [Fact]
    public async Task Of_two_builds_that_start_together_one_joins_and_the_other_is_told_why_not()
    {
        await using var cluster = await LocalCluster.Start(0);
        var database = new PostgresDatabase(cluster.Connection);

        // Both have found the cluster empty before either starts.
        using var first = await Prepared(cluster, 1, "1.0.0+first");
        using var second = await Prepared(cluster, 2, "1.0.0+second");
        var refusals = await Task.WhenAll(Join(first), Join(second));

        var member = Assert.Single(await database.LiveSilos(CancellationToken.None));
        Assert.StartsWith(
            $"the cluster runs FreightMarket {member.Name.Version}, and this is 1.0.0+",
            Assert.Single(refusals, refusal => refusal is not null)
        );

        // A release that does not look before it joins leaves such a row. The member takes the first turn to read it.
        await cluster.Sql(
            $"""
            INSERT INTO freightmarket.silos VALUES ('freightmarket', '127.0.0.1', {cluster.SiloPort(3)}, 1,
                '0.9.0 plain elsewhere', 'host', 0, {(int)SiloStatus.Active}, NULL, now(), now())
            """
        );
        var survivor = refusals[0] is null ? first : second;
        await survivor.Services.GetRequiredService<IMembershipTable>().ReadAllAsync();

        Assert.Equal(member, Assert.Single(await database.LiveSilos(CancellationToken.None)));
        await survivor.StopAsync();
    }

    [Fact]
    public async Task A_new_release_waits_until_it_knows_whether_a_silo_of_the_old_one_is_alive()
    {
        await using var cluster = await LocalCluster.Start(0);
        await new PostgresDatabase(cluster.Connection).Prepare(CancellationToken.None);
        await cluster.Sql(
            $"""
            INSERT INTO freightmarket.clusters (cluster) VALUES ('freightmarket');
            INSERT INTO freightmarket.silos VALUES ('freightmarket', '127.0.0.1', {cluster.SiloPort(3)}, 1,
                '0.9.0 plain elsewhere', 'host', 0, {(int)SiloStatus.Active}, NULL, now(), now())
            """
        );

        var beside = Prepared(cluster, 1, "1.0.0+new");
        await Eventually.True(
            async () =>
            {
                await cluster.Sql("UPDATE freightmarket.silos SET alive_at = now()");
                return beside.IsCompleted;
            },
            "the new silo hears the old one's heartbeat"
        );
        var refusal = await Assert.ThrowsAsync<RunFailedException>(() => beside);
        Assert.StartsWith("the cluster runs FreightMarket 0.9.0", refusal.Message);

        // The old silo was killed, and its last heartbeat is still recent.
        await cluster.Sql("UPDATE freightmarket.silos SET alive_at = now() - interval '7 s'");
        using var after = await Prepared(cluster, 1, "1.0.0+new");
        Assert.Null(await Join(after));
        await after.StopAsync();
    }

    [Fact]
    public async Task A_silo_that_follows_a_killed_release_says_so_and_logs_each_failed_probe_once()
    {
        await using var cluster = await LocalCluster.Start(1);
        await cluster.Signal(1, "KILL");
        await cluster.Sql("UPDATE freightmarket.silos SET name = '0.9.0 plain elsewhere', alive_at = now()");

        using var silo = cluster.SiloProcess(2);
        await silo.WaitFor("has joined");
        await silo.Kill();

        var log = (await silo.Ended).Errors.Split("has joined")[0];
        Assert.StartsWith($"silo 127.0.0.1:{cluster.SiloPort(1)} of 0.9.0 is silent, and counts as gone", log);
        Assert.Single(log.Split('\n'), line => line.Contains("Failed to get ping responses"));
    }

    [Fact]
    public async Task Silos_and_clients_whose_clocks_are_off_go_by_the_databases()
    {
        // With its fix for monotonic clocks, faketime makes every timed wait of .NET spin.
        var faketime = Tool.Require("faketime");
        string[] Clock(string offset) =>
            ["FAKETIME_FORCE_MONOTONIC_FIX=0", faketime, "-m", "--exclude-monotonic", "-f", offset];
        await using var cluster = await LocalCluster.Start(0);
        using var fast = cluster.SiloProcess(1, wrapper: ["env", .. Clock("+10m")]);
        await fast.WaitFor("has joined");

        // To the first silo, this one seems to have been joining for twenty minutes.
        using var slow = cluster.SiloProcess(2, wrapper: ["env", .. Clock("-10m")]);
        await slow.WaitFor("has joined");

        var client = await Tool.Run("env", [.. Clock("+1h"), Cli.Path, "runs", "--cluster", cluster.Connection]);

        client.Succeeded();
        Assert.Equal(
            2L,
            await cluster.Sql(
                "SELECT count(*) FROM freightmarket.silos WHERE abs(extract(epoch FROM now() - alive_at)) < 60"
            )
        );

        // Orleans warns so of a silo whose heartbeat seems old.
        Assert.DoesNotContain("IAmAliveTime", fast.Errors);
    }

    [Fact]
    public async Task A_silo_that_was_paused_and_voted_dead_ends_with_one_error_and_exit_code_3()
    {
        await using var cluster = await LocalCluster.Start(0);
        using var paused = cluster.SiloProcess(1);
        await Task.WhenAll(paused.WaitFor("has joined"), cluster.StartSilo(2));
        var isDead =
            $"SELECT status = {(int)SiloStatus.Dead} FROM freightmarket.silos WHERE port = {cluster.SiloPort(1)}";

        await paused.Signal("STOP");
        await Eventually.True(async () => await cluster.Sql(isDead) is true, "the silo is voted dead");
        await paused.Signal("CONT");

        var outcome = await paused.Ended;
        Assert.Equal(3, outcome.ExitCode);
        Assert.Contains(
            "voted this silo dead",
            Assert.Single(outcome.Errors.Split('\n'), line => line.StartsWith("error:"))
        );
        Assert.DoesNotContain("   at ", outcome.Errors);
    }

    private static async Task<IHost> Prepared(LocalCluster cluster, int silo, string version)
    {
        var access = new ClusterAccess(new PostgresDatabase(cluster.Connection)) { Version = version };
        var member = new MemberSettings(access, IPAddress.Loopback, cluster.SiloPort(silo), cluster.SiloPort(silo) + 1);
        await member.Prepare(CancellationToken.None);
        return SiloHost.Member(member, threads: 1, new(member.Address, cluster.HttpPort(silo)), LogLevel.None);
    }

    /// <summary>Null if the silo joins, else why it may not.</summary>
    private static async Task<string> Join(IHost host)
    {
        var expulsion = host.Services.GetRequiredService<Expulsion>().Reason;
        await await Task.WhenAny(expulsion, Task.Run(() => host.StartAsync()));
        return expulsion.IsCompleted ? (await expulsion).Message : null;
    }
}
