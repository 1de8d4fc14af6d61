using FreightMarket.Client.Runs;
using FreightMarket.Silo.Cluster;
using FreightMarket.Silo.Storage;

namespace FreightMarket.TestSupport.Hosted;

/// <summary>Reaches the grains of a <see cref="LocalCluster"/>.</summary>
internal static class ClusterClients
{
    public static Task<Connection> Connect(this LocalCluster cluster) =>
        Connection.Remote(new ClusterAccess(new PostgresDatabase(cluster.Connection)), CancellationToken.None);

    public static async Task<int> SiloOfCoordinator(this LocalCluster cluster, Connection connection, string run)
    {
        var grains = await connection.Caller.Call(() =>
            connection.Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics()
        );
        return cluster.SiloAt(
            grains.Single(grain => $"{grain.GrainId}".Contains($"coordinator/{run}")).SiloAddress.Endpoint.Port
        );
    }
}
