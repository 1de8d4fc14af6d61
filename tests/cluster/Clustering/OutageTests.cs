using FreightMarket.Client.Runs;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input;
using FreightMarket.Input.Experiments;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>
/// Each outage strikes while an experiment is under way, and a run has stored some rounds and played more.
/// </summary>
public sealed class OutageTests(Reference reference)
{
    [Fact]
    public Task The_bytes_are_the_same_after_the_coordinators_silo_is_killed() =>
        Survive(silos: 2, async (cluster, connection) =>
            await cluster.Signal(await cluster.SiloOfCoordinator(connection, reference.MarketId), "KILL")
        );

    [Fact]
    public Task The_bytes_are_the_same_after_all_silos_are_killed_and_restarted() =>
        Survive(silos: 2, async (cluster, _) =>
        {
            await cluster.KillSilos();
            await Task.WhenAll(cluster.StartSilo(1), cluster.StartSilo(3));
        });

    [Fact]
    public Task The_bytes_are_the_same_after_the_database_is_restarted() =>
        Survive(silos: 2, (cluster, _) => cluster.RestartDatabase());

    [Fact]
    public Task A_drained_silo_hands_its_work_to_the_other() => Survive(silos: 2, async (cluster, connection) =>
        {
            var silo = await cluster.SiloOfCoordinator(connection, reference.MarketId);
            await cluster.Signal(silo, "TERM");

            Assert.Contains("draining", cluster.Log(silo));
            Assert.Single(await new PostgresDatabase(cluster.Connection).LiveSilos(CancellationToken.None));
        });

    private async Task Survive(int silos, Func<LocalCluster, Connection, Task> outage)
    {
        // With a thread each, more cores do not end the market before the outage.
        await using var cluster = await LocalCluster.Start(0);
        await Task.WhenAll(Enumerable.Range(1, silos).Select(silo => cluster.StartSilo(silo, "--threads", "1")));
        using (var connection = await cluster.Connect())
        {
            await connection.Submit(reference.MarketId, ScenarioReader.Read(reference.Market).Scenario);
            var stored = await Checkpoints.FirstRound(new PostgresDatabase(cluster.Connection), reference.MarketId);
            await Reference.Reach(connection, reference.MarketId, stored + 1);
            await connection.Submit(reference.ExperimentId, ExperimentReader.Read(reference.Experiment));
            Assert.Equal(JobState.Running, (await connection.Find(reference.MarketId)).State);

            await outage(cluster, connection);

            Assert.Equal(JobState.Done, (await Reference.End(connection, reference.MarketId)).State);
            Assert.Equal(JobState.Done, (await Reference.End(connection, reference.ExperimentId)).State);
        }

        Assert.Equal(
            await reference.ResultJson,
            await Reference.Fetch(cluster, "results", reference.MarketId, "result.json")
        );
        Assert.Equal(
            await reference.RunsCsv,
            await Reference.Fetch(cluster, "results", reference.ExperimentId, "runs.csv")
        );
    }
}
