using FreightMarket.Engine;
using FreightMarket.Grains.Hosting;
using FreightMarket.Silo;
using FreightMarket.Silo.Cluster;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>Both databases refuse stale writes and state of a later format.</summary>
public sealed class StorageTests
{
    [Fact]
    public async Task SQLite_refuses_a_stale_write_and_racing_writers_have_one_winner()
    {
        await using var silos = await TestSilos.Start(2);

        await Race([.. silos.Cluster.Silos.Select(silo => silo.ServiceProvider.GetRequiredService<StateStore>())]);
    }

    [Fact]
    public async Task PostgreSQL_does_too_and_its_schema_can_be_made_by_many_at_once()
    {
        await using var cluster = await LocalCluster.Start(0);
        var member = new MemberSettings(
            new ClusterAccess(new PostgresDatabase(cluster.Connection)),
            System.Net.IPAddress.Loopback,
            cluster.SiloPort(1),
            cluster.SiloPort(1) + 1
        );
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => member.Access.Database.Prepare(CancellationToken.None)));
        using var host = SiloHost.Member(member, threads: 1, new(member.Address, cluster.HttpPort(1)), LogLevel.None);
        await host.StartAsync();

        await Race([host.Services.GetRequiredService<StateStore>()]);

        await host.StopAsync();
        await using var connection = new NpgsqlConnection(cluster.Connection);
        await connection.OpenAsync();
        await using var read = new NpgsqlCommand(
            "SELECT convert_from(payload, 'UTF8') FROM freightmarket.grain_state WHERE grain_key = 'stale'",
            connection
        );
        Assert.Equal("""{"format":2,"state":{"round":2,"phase":0}}""", await read.ExecuteScalarAsync());
    }

    [Fact]
    public void State_of_a_later_format_is_refused_by_name() =>
        Assert.Contains(
            "needs a newer FreightMarket",
            Assert
                .Throws<RunFailedException>(() => StateSerializer.Read<Stored<Turn>>("""{"format":3,"state":[]}"""u8))
                .Message
        );

    private static async Task Race(StateStore[] stores)
    {
        StateEntry<Turn> Open(string key, int writer = 0) =>
            stores[writer % stores.Length].Entry<Turn>(key, "test", CancellationToken.None);

        var first = Open("stale");
        var stale = Open("stale", 1);
        await first.Write(new Turn(1));
        await stale.Read();
        await first.Write(new Turn(2));
        await Assert.ThrowsAsync<StateLostException>(() => stale.Write(new Turn(3)));
        Assert.Equal(new Turn(2), await Open("stale").Read());

        // The first race is to insert the row, and the others to update it.
        for (var race = 0; race < 5; race++)
        {
            var writers = Enumerable.Range(0, 8).Select(writer => Open("raced", writer)).ToList();
            await Task.WhenAll(writers.Select(writer => writer.Read()));
            var failures = await Task.WhenAll(
                writers.Select(
                    (writer, number) => Record.ExceptionAsync(() => writer.Write(new Turn(race, number))).AsTask()
                )
            );

            Assert.Equal(7, failures.OfType<StateLostException>().Count());
            Assert.Equal(new Turn(race, Array.IndexOf(failures, null)), await Open("raced").Read());
        }
    }
}
