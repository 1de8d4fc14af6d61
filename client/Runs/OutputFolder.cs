using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Input.Reading;

namespace FreightMarket.Client.Runs;

/// <summary>The folder of a run or an experiment, which one command at a time may use.</summary>
internal sealed class OutputFolder : IDisposable
{
    public const string StateFile = "state.sqlite";

    public const string RecordFile = "run.json";

    private const string LockFile = ".lock";

    private readonly FileStream _lock;

    /// <param name="mayHoldGame">Only `play`, or a command that writes no results, may use a game's folder.</param>
    public OutputFolder(string path, bool mayHoldGame = false)
    {
        Path = path;
        if (!mayHoldGame && HoldsGame(path))
        {
            throw new InputException(
                new Origin(path),
                "holds a game that people have played, whose answers would be lost; choose another folder"
            );
        }

        try
        {
            Directory.CreateDirectory(path);

            // The system lets go of the lock when the process dies, so a killed run never blocks its own resumption.
            // Creating the file anew gives it the time of this command.
            _lock = new FileStream(
                this[LockFile],
                FileMode.Create,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException) when (InUseSince(path) is not null)
        {
            throw new InputException(
                new Origin(path),
                "another freightmarket command is using this folder; wait for it, or choose another"
            );
        }
        catch (Exception failure) when (AtomicFiles.IsRefusal(failure))
        {
            throw AtomicFiles.CannotWrite(path, failure);
        }
    }

    public string Path { get; }

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Replaces the last run's files, and removes those of its files that this run does not have.</summary>
    /// <param name="record">Null if no job made the files.</param>
    public void Publish(IReadOnlyList<OutputFile> files, RunRecord? record, IReadOnlyCollection<string> inputs)
    {
        string[] names = [.. files.Select(file => file.Name)];
        foreach (var name in names.Prepend(RecordFile))
        {
            AtomicFiles.RequireNoInput(this[name], inputs);
        }

        var stale = EarlierFiles(Path)
            .Except(names)
            .Select(name => this[name])
            .Where(path => !inputs.Contains(System.IO.Path.GetFullPath(path)))
            .ToList();
        var listing = record is null
            ? Json.ToFile(new { Format = 1, Files = names })
            : Json.ToFile(record with { Files = names });
        AtomicFiles.Write(Path, [OutputFile.Of(RecordFile, listing), .. files]);
        foreach (var path in stale)
        {
            File.Delete(path);
        }
    }

    /// <summary>Refuses a path that leads to a file that some run or experiment has written.</summary>
    public static void RequireNoRunsFile(string path)
    {
        var file = new FileInfo(path);
        var isInRun =
            file.Exists
            && (
                File.Exists(System.IO.Path.Combine(file.DirectoryName!, RecordFile))
                || File.Exists(System.IO.Path.Combine(file.DirectoryName!, "result.json"))
            );
        if (
            isInRun
            && EarlierFiles(file.DirectoryName!)
                .Concat([RecordFile, StateFile, "report.html", "result.json"])
                .Contains(file.Name, StringComparer.OrdinalIgnoreCase)
        )
        {
            throw new InputException(
                new Origin(path),
                "is one of a run's own files, and would be replaced; choose another name"
            );
        }
    }

    /// <summary>When the command that holds the folder's lock took it; null if no command holds it.</summary>
    public static DateTimeOffset? InUseSince(string folder)
    {
        var lockFile = System.IO.Path.Combine(folder, LockFile);
        try
        {
            File.OpenRead(lockFile).Dispose();
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new FileInfo(lockFile) is { Exists: true } held ? held.LastWriteTimeUtc : null;
        }
    }

    public static bool HoldsGame(string folder)
    {
        var seats = System.IO.Path.Combine(folder, "seats.csv");
        try
        {
            return File.Exists(System.IO.Path.Combine(folder, "game-players.csv"))
                || (File.Exists(seats) && File.ReadLines(seats).FirstOrDefault() == "company,link");
        }
        catch (UnauthorizedAccessException)
        {
            // A game's seats are private to its host.
            return true;
        }
    }

    public void Dispose() => _lock.Dispose();

    private static IEnumerable<string> EarlierFiles(string folder)
    {
        try
        {
            var record = System.IO.Path.Combine(folder, RecordFile);
            var listed = File.Exists(record)
                ? JsonFile.ParseObject(TextFile.Read(record), RecordFile)["files"] as JsonArray
                : null;
            var present = Directory.EnumerateFiles(folder).Select(System.IO.Path.GetFileName).OfType<string>();
            return present
                .Intersect((listed ?? []).Select(JsonFile.ScalarText).OfType<string>())
                .Where(name => name != StateFile);
        }
        catch (InputException)
        {
            // Not a record of ours, so none of the files is known to be ours either.
            return [];
        }
    }
}
