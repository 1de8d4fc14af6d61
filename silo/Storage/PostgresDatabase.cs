using System.Data.Common;
using System.Net;
using System.Net.Sockets;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.Input;
using FreightMarket.Silo.Cluster;
using Npgsql;

namespace FreightMarket.Silo.Storage;

/// <summary>The membership, state and reminders of a cluster, in a schema of their own.</summary>
internal sealed class PostgresDatabase : Database
{
    private const string Schema = SchemaSource.Schema;
    private const int PoolSize = 12;

    private static readonly Origin ClusterFlag = new("--cluster");

    private readonly NpgsqlConnectionStringBuilder _settings;

    public PostgresDatabase(string connectionString)
    {
        try
        {
            _settings = PostgresAddress.Read(connectionString, ClusterFlag) ?? new(connectionString);
        }
        catch (Exception failure) when (PostgresAddress.IsParseError(failure))
        {
            // The parser's message may quote the password.
            _settings = [];
        }

        if (string.IsNullOrWhiteSpace(_settings.Host))
        {
            throw new InputException(
                ClusterFlag,
                "expected a PostgreSQL connection string, "
                    + "such as Host=localhost;Database=freight;Username=me;Password=..."
            );
        }

        PostgresAddress.RequireWritableHost(_settings, ClusterFlag);

        // Nothing is kept in a session, so none needs a reset, which a pooler would send to some other session.
        _settings.SearchPath = null;
        _settings.NoResetOnClose = true;
        _settings.ApplicationName ??= "freightmarket";
        if (!IsGiven("Maximum Pool Size"))
        {
            _settings.MaxPoolSize = PoolSize;
        }

        if (!IsGiven("Timeout"))
        {
            _settings.Timeout = 5;
        }

        // Without this, a machine that has no Kerberos library prints a warning at every connection.
        if (!IsGiven("GSS Encryption Mode"))
        {
            _settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        bool IsGiven(string keyword) => _settings.ShouldSerialize(keyword);
    }

    public override string Invariant => "Npgsql";

    public override DbDataSource Source => field ??= new SchemaSource(_settings.ToString());

    /// <summary>The rest of the pool is kept for membership, which must not wait behind state.</summary>
    public override int Connections => Math.Max(1, _settings.MaxPoolSize - 4);

    public string? Password => _settings.Password;

    protected override string WantedByUser => $"""{PayloadText} ~ '"experiment":null|"sharedWith":\[[^]]*null' """;

    protected override string PayloadText => "convert_from(payload, 'UTF8')";

    public override Task Prepare(CancellationToken cancellation) =>
        Use(connection => CreateSchema(connection, cancellation), cancellation);

    public async Task<List<LiveSilo>> LiveSilos(CancellationToken cancellation) =>
        [.. (await Heartbeats(cancellation)).Select(heartbeat => heartbeat.Silo)];

    /// <summary>The last heartbeat of each silo that any member may still take to be alive.</summary>
    public Task<List<(LiveSilo Silo, DateTime At)>> Heartbeats(CancellationToken cancellation) =>
        Use(connection => ReadHeartbeats(connection, cancellation), cancellation);

    /// <summary>
    /// Whether any silo is listed as active, lately heard of or not. It finds out by writing their rows as they are, so
    /// it throws whatever keeps their own heartbeats from being written.
    /// </summary>
    public Task<bool> ListsActiveSilos(CancellationToken cancellation) =>
        Use(connection => TouchActiveSilos(connection, cancellation), cancellation);

    public async Task<DateTime> Now()
    {
        await using var connection = await Open(CancellationToken.None);
        await using var command = Command(connection, "SELECT clock_timestamp()");
        return (DateTime)(await command.ExecuteScalarAsync())!;
    }

    public RunFailedException Unusable(Exception failure) => new($"cannot use {this}: {Outage.Reason(failure)}");

    public override string ToString() =>
        $"PostgreSQL at {_settings.Host}{(_settings.Host!.Contains(',') ? "" : $":{_settings.Port}")}";

    protected override Task LockPieces(DbConnection connection, bool toRemove) =>
        Execute(connection, $"SELECT pg_advisory_xact_lock{(toRemove ? "" : "_shared")}(hashtext('{Schema}.pieces'))");

    private static async Task<Nothing> CreateSchema(DbConnection connection, CancellationToken cancellation)
    {
        // Silos that start together take turns; the lock ends with the transaction.
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await Execute(connection, "SELECT pg_advisory_xact_lock(hashtext(@schema))", ("schema", Schema));
        await using var exists = Command(connection, "SELECT to_regnamespace(@schema) IS NOT NULL", ("schema", Schema));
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
    }

    private static async Task<List<(LiveSilo, DateTime)>> ReadHeartbeats(
        DbConnection connection,
        CancellationToken cancellation
    )
    {
        await using var command = Command(
            connection,
            "SELECT address, port, name, alive_at FROM silos WHERE status = @active AND alive_at > now() - @silence",
            ("active", (int)SiloStatus.Active),
            ("silence", ClusterTimeouts.PresumedDeadAfter + DatabaseClock.Tolerance)
        );
        var silos = new List<(LiveSilo, DateTime)>();
        try
        {
            await using var rows = await command.ExecuteReaderAsync(cancellation);
            while (await rows.ReadAsync(cancellation))
            {
                var address = IPAddress.Parse(rows.GetString(0));
                var silo = new LiveSilo(address, rows.GetInt32(1), SiloName.Parse(rows.GetString(2)));
                silos.Add((silo, rows.GetDateTime(3)));
            }
        }
        catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            // No silo has ever started here.
        }

        return silos;
    }

    private static async Task<bool> TouchActiveSilos(DbConnection connection, CancellationToken cancellation)
    {
        await using var command = Command(
            connection,
            "UPDATE silos SET alive_at = alive_at WHERE status = @active",
            ("active", (int)SiloStatus.Active)
        );
        try
        {
            return await command.ExecuteNonQueryAsync(cancellation) > 0;
        }
        catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            return false;
        }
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
            throw Unusable(failure);
        }
    }
}
