using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input;
using Microsoft.Data.Sqlite;

namespace FreightMarket.Silo.Storage;

/// <summary>Reads the SQLite file of a run without a silo, and writes nothing to it or beside it.</summary>
internal sealed class ReadOnlyState(string path)
{
    private bool HasLog => File.Exists($"{path}-wal");

    /// <summary>A backup may have left out the log's index, without which the log cannot be read in place.</summary>
    private bool LacksIndex => HasLog && !File.Exists($"{path}-shm");

    public Task<IReadOnlyList<Job>> ListJobs(bool withRunsOfExperiments)
    {
        return LacksIndex ? OnCopy(copy => Read(copy, "", List)) : ReadInPlace(List);

        Task<IReadOnlyList<Job>> List(SqliteDatabase database) => database.ListJobs(Limits.Runs, withRunsOfExperiments);
    }

    /// <summary>Lends a copy that a silo may work on. It has what is still in the file's log too.</summary>
    public async Task<T> OnCopy<T>(Func<string, Task<T>> use)
    {
        var scratch = Directory.CreateTempSubdirectory("freightmarket-");
        try
        {
            var copy = Path.Combine(scratch.FullName, Path.GetFileName(path));
            await (LacksIndex ? CopyFiles(copy) : ReadInPlace(database => BackUp(database, copy)));

            // A file that holds no state is refused under its own name, before a silo takes it for an empty one.
            await Read(copy, "", database => database.ListJobs(1, withRunsOfExperiments: true));
            return await use(copy);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<string> BackUp(SqliteDatabase database, string copy)
    {
        await using var source = (SqliteConnection)await database.Source.OpenConnectionAsync();
        await using var target = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = copy, Pooling = false }.ToString()
        );
        source.BackupDatabase(target);
        return copy;
    }

    /// <summary>Copies the bytes alone, so that the copy of a read-only file may be written.</summary>
    private async Task CopyFiles(string copy)
    {
        try
        {
            foreach (var suffix in (string[])["", "-wal"])
            {
                await using var source = File.OpenRead(path + suffix);
                await using var target = File.Create(copy + suffix);
                await source.CopyToAsync(target);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(failure);
        }
    }

    /// <summary>Even a read-only connection would make the file's log and its index, or update the index.</summary>
    private Task<T> ReadInPlace<T>(Func<SqliteDatabase, Task<T>> read) =>
        Read(path, HasLog ? "?readonly_shm=1" : "?immutable=1", read);

    private async Task<T> Read<T>(string file, string option, Func<SqliteDatabase, Task<T>> read)
    {
        var steps = Path.GetFullPath(file).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString);
        var escaped = string.Join('/', steps);
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = $"file://{(escaped.StartsWith('/') ? "" : "/")}{escaped}{option}",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var database = new SqliteDatabase(path, settings);
        try
        {
            return await read(database);
        }
        catch (SqliteException failure)
        {
            throw Unreadable(failure);
        }
    }

    private InputException Unreadable(Exception failure) =>
        new(new Origin(path), $"cannot be read as the state of a run: {failure.Message}");
}
