using System.Net;
using FreightMarket.Engine;
using FreightMarket.Input;
using FreightMarket.Silo.Storage;
using Orleans.Configuration;

namespace FreightMarket.Silo.Cluster;

/// <summary>What silos and clients alike need to reach a cluster.</summary>
internal sealed record ClusterAccess(PostgresDatabase Database, MutualTls? Tls = null, bool TrustsNetwork = false)
{
    public string Version { get; init; } = Build.Version;

    public SiloName Name => new(Version, Tls is not null);

    public static void Identify(ClusterOptions options) => options.ClusterId = options.ServiceId = "freightmarket";

    /// <summary>
    /// Refuses an address beyond loopback without TLS or --trusted-network, since whoever can reach an unprotected silo
    /// can read and cancel every run.
    /// </summary>
    public void RequireProtection(IPAddress address, string what)
    {
        if (!IPAddress.IsLoopback(address) && Tls is null && !TrustsNetwork)
        {
            throw new InputException(
                new Origin(what),
                $"{address} is not a loopback address; give --tls-certificate and --tls-authority, "
                    + $"or --trusted-network if only you can reach it"
            );
        }
    }

    /// <summary>Refuses silos of another version, or that differ from us in their use of TLS.</summary>
    public void RequireMatch(IEnumerable<LiveSilo> silos)
    {
        if (silos.Select(silo => Name.Mismatch(silo.Name)).OfType<string>().FirstOrDefault() is { } mismatch)
        {
            throw new RunFailedException(mismatch);
        }
    }

    /// <summary>Throws unless silos are running that a client with these settings may talk to.</summary>
    public async Task RequireSilos(CancellationToken cancellation)
    {
        var silos = await Database.LiveSilos(cancellation);
        if (silos.Count == 0 && await Database.ListsActiveSilos(cancellation))
        {
            // They were killed, or the database has only just come back.
            await Task.Delay(1.5 * ClusterTimeouts.Heartbeat, cancellation);
            silos = await Database.LiveSilos(cancellation);
        }

        if (silos.Count == 0)
        {
            throw new RunFailedException($"no silo is running on {Database}; start one with freightmarket silo");
        }

        RequireMatch(silos);
        foreach (var silo in silos)
        {
            RequireProtection(silo.Address, "the cluster");
        }
    }
}
