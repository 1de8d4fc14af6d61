using FreightMarket.Model.Retail;
using FreightMarket.Silo;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>A cluster stays whole while its solvers hold every core.</summary>
public sealed class LongStepTests
{
    [Fact]
    public async Task A_solver_step_of_two_minutes_on_every_core_causes_no_timeout_and_can_be_cancelled()
    {
        await using var cluster = await LocalCluster.Start(0);
        var threads = (Environment.ProcessorCount + 1) / 2;
        await Task.WhenAll(
            cluster.StartSilo(1, "--threads", $"{threads}"),
            cluster.StartSilo(2, "--threads", $"{threads}")
        );
        async Task<double> Both(string metric) =>
            await cluster.Metric(1, $"freightmarket_{metric}") + await cluster.Metric(2, $"freightmarket_{metric}");
        using var connection = await cluster.Connect();
        var scenario = Endless(carriers: 4 * threads);
        var id = Fingerprint.OfRun(scenario, Build.Version);
        await connection.Submit(id, scenario);
        await Eventually.True(async () => await Both("solver_busy_threads") == 2 * threads, "every core is busy");
        var retries = await Both("call_retries_total");

        await Task.Delay(TimeSpan.FromMinutes(2));

        Assert.Equal(
            (2 * threads, 0, retries),
            (
                await Both("solver_busy_threads"),
                await Both("solver_steps_total{stage=\"retail.route\""),
                await Both("call_retries_total")
            )
        );
        Assert.Equal(2, (await new PostgresDatabase(cluster.Connection).LiveSilos(CancellationToken.None)).Count);
        Assert.Equal($"{id} is cancelled.\n", (await cluster.Run("cancel", id)).Succeeded().Output);
        await Eventually.True(async () => await Both("solver_busy_threads") == 0, "the solvers stop");
    }

    /// <summary>Each carrier's one step would take far longer than the test.</summary>
    private static Scenario Endless(int carriers)
    {
        var rng = new Rng(1, "endless");
        RetailOwner[] depots =
        [
            .. Enumerable
                .Range(0, carriers)
                .Select(depot => new RetailOwner
                {
                    Id = $"D{depot}",
                    X = 0,
                    Y = 0,
                    Vehicles = 100,
                    Capacity = 10,
                }),
        ];
        RetailStop Stop(int number) =>
            new()
            {
                Id = $"s{number}",
                Owner = depots[number % carriers].Id,
                X = rng.Uniform(0, 50),
                Y = rng.Uniform(0, 50),
                Quantity = 1,
            };
        return new Scenario
        {
            Travel = new TravelSettings { Metric = TravelMetric.Euclidean, SpeedKmh = 30 },
            Retail = new RetailSection
            {
                Effort = 1000,
                Carriers = depots,
                Stops = [.. Enumerable.Range(0, 500 * carriers).Select(Stop)],
            },
        };
    }
}
