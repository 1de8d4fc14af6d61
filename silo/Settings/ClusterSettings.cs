using FreightMarket.Input;
using FreightMarket.Silo.Cluster;
using FreightMarket.Silo.Shell;
using FreightMarket.Silo.Storage;

namespace FreightMarket.Silo.Settings;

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

    /// <summary>The settings that <see cref="Read"/> reads, in the order of the help.</summary>
    public static readonly IReadOnlyList<Setting> Access = [Cluster, Certificate, Key, Authority, Trusted];

    public static int ReadThreads(SettingValues values) =>
        values.Whole(Threads, 1, Limits.Threads) ?? Environment.ProcessorCount;

    /// <summary>Null if no cluster is named.</summary>
    public static ClusterAccess? Read(SettingValues values)
    {
        if (values.Text(Cluster) is not { } connectionString)
        {
            return null;
        }

        var database = new PostgresDatabase(connectionString);
        Terminal.Conceal(database.Password);
        return new ClusterAccess(database, ReadTls(values), values.IsOn(Trusted));
    }

    public static ClusterAccess Require(SettingValues values) =>
        Read(values)
        ?? throw new InputException(
            new Origin(Cluster.Flag),
            "missing; expected a PostgreSQL connection string here or in FREIGHTMARKET_CLUSTER"
        );

    private static MutualTls? ReadTls(SettingValues values) =>
        (values.Text(Certificate), values.Text(Key), values.Text(Authority)) switch
        {
            (null, null, null) => null,
            ({ } certificate, var key, { } authority) => MutualTls.Load(certificate, key, authority),
            _ => throw new InputException(new Origin("TLS"), "expected both --tls-certificate and --tls-authority"),
        };
}
