using System.Data.Common;
using System.Net;
using System.Net.Sockets;
using FreightMarket.GrainInterfaces;
using FreightMarket.Input;
using FreightMarket.Silo.Cluster;
using Npgsql;

namespace FreightMarket.Silo.Storage;

/// <summary>A silo that has lately shown signs of life.</summary>
internal sealed record LiveSilo(IPAddress Address, int Port, SiloName Name);

/// <summary>The membership, state and reminders of a cluster, in a schema of their own.</summary>
internal sealed class PostgresDatabase : Database
{
    private const string Schema = "freightmarket";
    private const int PoolSize = 12;

    private static readonly Origin Setting = new("--cluster");

    private readonly NpgsqlConnectionStringBuilder _settings;

    public PostgresDatabase(string connectionString)
    {
        try
        {
            _settings =
                connectionString.Contains("://") && Uri.TryCreate(connectionString, UriKind.Absolute, out var url)
                    ? FromUrl(url)
                    : new NpgsqlConnectionStringBuilder(connectionString);
        }
        catch (Exception failure)
            when (failure
                    is ArgumentException
                        or FormatException
                        or KeyNotFoundException
                        or InvalidCastException
                        or OverflowException
            )
        {
            // The parser's message may quote the password.
            _settings = [];
        }

        if (string.IsNullOrWhiteSpace(_settings.Host))
        {
            throw new InputException(
                Setting,
                "expected a PostgreSQL connection string, "
                    + "such as Host=localhost;Database=freight;Username=me;Password=..."
            );
        }

        _settings.SearchPath = Schema;
        _settings.ApplicationName ??= "freightmarket";
        _settings.MaxPoolSize = _settings.ShouldSerialize("Maximum Pool Size") ? _settings.MaxPoolSize : PoolSize;
        _settings.Timeout = _settings.ShouldSerialize("Timeout") ? _settings.Timeout : 5;

        // Without this, a machine that has no Kerberos library prints a warning at every connection.
        _settings.GssEncryptionMode = _settings.ShouldSerialize("GSS Encryption Mode")
            ? _settings.GssEncryptionMode
            : GssEncryptionMode.Disable;
    }

    public override string Invariant => "Npgsql";

    public override string ConnectionString => _settings.ToString();

    /// <summary>The rest of the pool is kept for membership, which must not wait behind state.</summary>
    public override int Connections => Math.Max(1, _settings.MaxPoolSize - 4);

    public string? Password => _settings.Password;

    protected override string StartedByUser => "convert_from(payload, 'UTF8') LIKE '%\"experiment\":null%'";

    public override Task Prepare(CancellationToken cancellation) =>
        Use(
            async connection =>
            {
                // Silos that start together take turns; the lock ends with the transaction.
                await using var transaction = await connection.BeginTransactionAsync(cancellation);
                await Execute(connection, "SELECT pg_advisory_xact_lock(hashtext(@schema))", ("schema", Schema));
                await using var exists = Command(
                    connection,
                    "SELECT to_regnamespace(@schema) IS NOT NULL",
                    ("schema", Schema)
                );
                if (await exists.ExecuteScalarAsync(cancellation) is false)
                {
                    await Execute(connection, $"CREATE SCHEMA {Schema}");
                }

                await Install(
                    connection,
                    "postgres.sql",
                    [.. Statements.Storage, .. Statements.Membership, .. Statements.Reminding]
                );
                await transaction.CommitAsync(cancellation);
                return Nothing.Value;
            },
            cancellation
        );

    public Task<List<LiveSilo>> LiveSilos(CancellationToken cancellation) =>
        Use(
            async connection =>
            {
                await using var command = Command(
                    connection,
                    "SELECT address, port, name FROM silos WHERE status = @active AND alive_at > @since",
                    ("active", (int)SiloStatus.Active),
                    ("since", DateTime.UtcNow - ClusterTimeouts.SilenceOfTheDead)
                );
                var silos = new List<LiveSilo>();
                try
                {
                    await using var rows = await command.ExecuteReaderAsync(cancellation);
                    while (await rows.ReadAsync(cancellation))
                    {
                        silos.Add(
                            new LiveSilo(
                                IPAddress.Parse(rows.GetString(0)),
                                rows.GetInt32(1),
                                SiloName.Parse(rows.GetString(2))
                            )
                        );
                    }
                }
                catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.UndefinedTable)
                {
                    // No silo has ever started here.
                }

                return silos;
            },
            cancellation
        );

    public override string ToString() => $"PostgreSQL at {_settings.Host}:{_settings.Port}";

    protected override async Task<DbConnection> Open(CancellationToken cancellation)
    {
        var connection = new NpgsqlConnection(ConnectionString);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string[] user = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        return new NpgsqlConnectionStringBuilder(Uri.UnescapeDataString(url.Query.TrimStart('?').Replace('&', ';')))
        {
            Host = url.Scheme is "postgres" or "postgresql" ? url.DnsSafeHost : null,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')),
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
        };
    }

    private async Task<T> Use<T>(Func<DbConnection, Task<T>> use, CancellationToken cancellation)
    {
        try
        {
            await using var connection = await Open(cancellation);
            return await use(connection);
        }
        catch (Exception failure)
            when (failure is DbException or SocketException or TimeoutException or ArgumentException)
        {
            var reason = failure is PostgresException refusal
                ? refusal.MessageText
                : failure.GetBaseException().Message;
            throw new RunFailedException($"cannot use {this}: {reason}");
        }
    }
}
