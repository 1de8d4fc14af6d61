using System.CommandLine;
using FreightMarket.Input;
using FreightMarket.Silo.Cluster;
using FreightMarket.Silo.Storage;

namespace FreightMarket.Silo.Commands;

/// <summary>The settings that say which cluster is meant, for silos and clients alike.</summary>
internal static class ClusterSettings
{
    public static readonly Setting Cluster = new(
        "--cluster",
        "CONN",
        "The cluster's PostgreSQL connection string; also read from FREIGHTMARKET_CLUSTER."
    );
    public static readonly Setting Threads = new(
        "--threads",
        "N",
        "Solver threads; one a core by default. Results do not depend on it."
    );

    private static readonly Setting Certificate = new(
        "--tls-certificate",
        "PEM",
        "Our certificate for mutual TLS with the silos."
    );
    private static readonly Setting Key = new("--tls-key", "PEM", "Its private key, unless that is in the same file.");
    private static readonly Setting Authority = new(
        "--tls-authority",
        "PEM",
        "The authority that signed the cluster's certificates."
    );
    private static readonly Setting Trusted = new(
        "--trusted-network",
        null,
        "Allow addresses other than loopback without TLS."
    );

    public static void AddTo(Command command) =>
        Array.ForEach([Cluster, Certificate, Key, Authority, Trusted], setting => command.Add(setting.Option));

    public static int ReadThreads(ParseResult parsed) => Threads.Whole(parsed, 1, 1024) ?? Environment.ProcessorCount;

    /// <summary>Null if no cluster is named.</summary>
    public static ClusterAccess? Read(ParseResult parsed)
    {
        if (Cluster.Text(parsed) is not { } connectionString)
        {
            return null;
        }

        var database = new PostgresDatabase(connectionString);
        Terminal.Conceal(database.Password);
        var tls = (Certificate.Text(parsed), Key.Text(parsed), Authority.Text(parsed)) switch
        {
            (null, null, null) => null,
            ({ } certificate, var key, { } authority) => MutualTls.Load(certificate, key, authority),
            _ => throw new InputException(new Origin("TLS"), "expected both --tls-certificate and --tls-authority"),
        };
        return new ClusterAccess(database, tls, Trusted.IsOn(parsed));
    }

    public static ClusterAccess Require(ParseResult parsed) =>
        Read(parsed)
        ?? throw new InputException(
            new Origin("--cluster"),
            "missing; expected a PostgreSQL connection string here or in FREIGHTMARKET_CLUSTER"
        );
}
