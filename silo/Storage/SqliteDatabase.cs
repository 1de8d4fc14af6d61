using System.Data.Common;
using FreightMarket.Input;
using Microsoft.Data.Sqlite;

namespace FreightMarket.Silo.Storage;

/// <summary>The state of an embedded silo: one file, with no set-up.</summary>
/// <param name="settings">How to open the file, if not in the usual way.</param>
internal sealed class SqliteDatabase(string path, SqliteConnectionStringBuilder? settings = null)
    : Database,
        IDisposable
{
    // Commits then survive a killed process without waiting for the disk. A power cut may lose the last ones, never the
    // file. The setting belongs to a connection, and the provider opens its own, so it goes with the statement.
    private const string NoWaitForDisk = "PRAGMA synchronous = NORMAL; ";

    public override string Invariant => "System.Data.SQLite";

    public override DbDataSource Source { get; } =
        SqliteFactory.Instance.CreateDataSource((settings ?? new() { DataSource = Path.GetFullPath(path) }).ToString());

    public override int Connections => 1;

    protected override string WantedByUser =>
        $"({PayloadText} ->> '$.state.experiment' IS NULL OR {PayloadText} ->> '$.state.sharedWith' LIKE '%null%')";

    protected override string PayloadText => "CAST(payload AS TEXT)";

    public override async Task Prepare(CancellationToken cancellation)
    {
        try
        {
            await using var connection = await Open(cancellation);
            await Execute(connection, NoWaitForDisk);
            await Install(
                connection,
                "sqlite.sql",
                Statements.Storage.ToDictionary(
                    statement => statement.Key,
                    statement => (statement.Key == "WriteToStorageKey" ? NoWaitForDisk : "") + statement.Value
                )
            );
        }
        catch (SqliteException failure)
        {
            var advice = failure.SqliteErrorCode is SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_CORRUPT
                ? " Move it away to start afresh."
                : "";
            throw new InputException(new Origin(path), $"cannot hold the run's state: {failure.Message}{advice}");
        }
    }

    /// <summary>A transaction has the whole file to itself.</summary>
    protected override Task LockPieces(DbConnection connection, bool toRemove) => Task.CompletedTask;

    /// <summary>Closing the last connection folds the log into the file.</summary>
    public void Dispose()
    {
        using var connection = new SqliteConnection(Source.ConnectionString);
        SqliteConnection.ClearPool(connection);
    }
}
