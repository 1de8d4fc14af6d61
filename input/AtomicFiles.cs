namespace FreightMarket.Input;

/// <summary>
/// Writes files as hidden drafts, and renames them only when all are whole, so a failure leaves the old ones.
/// </summary>
internal static class AtomicFiles
{
    public static void Write(string path, string text) =>
        Write(FolderOf(path), [OutputFile.Of(Path.GetFileName(path), text)]);

    public static void Write(string path, Action<Stream> write) =>
        Write(FolderOf(path), [new OutputFile(Path.GetFileName(path), write)]);

    public static void Write(string folder, IReadOnlyList<OutputFile> files)
    {
        var path = folder;
        try
        {
            Directory.CreateDirectory(folder);
            foreach (var file in files)
            {
                path = Path.Combine(folder, file.Name);
                RequireReplaceable(path);
                using var stream = new FileStream(Draft(path), FileMode.Create, FileAccess.Write, FileShare.None);
                file.Write(stream);
                stream.Flush(flushToDisk: true);
            }

            foreach (var file in files)
            {
                path = Path.Combine(folder, file.Name);
                File.Move(Draft(path), path, overwrite: true);
            }
        }
        catch (Exception failure) when (IsRefusal(failure))
        {
            throw CannotWrite(path, failure);
        }
        finally
        {
            foreach (var draft in files.Select(file => Draft(Path.Combine(folder, file.Name))).Where(File.Exists))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>
    /// Finds out before long work whether its file could be written, and that it would replace none of its inputs.
    /// </summary>
    public static void RequireWritable(string path, params IEnumerable<string> inputs)
    {
        RequireNoInput(path, inputs);
        try
        {
            RequireReplaceable(path);
            Directory.CreateDirectory(FolderOf(path));
            File.Create(Draft(path), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (IsRefusal(failure))
        {
            throw CannotWrite(path, failure);
        }
    }

    public static void RequireNoInput(string path, IEnumerable<string> inputs)
    {
        if (File.Exists(path) && inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
        {
            throw new InputException(
                new Origin(path),
                "is one of the inputs, and would be replaced; choose another name"
            );
        }
    }

    /// <summary>
    /// Whether the system refused a write. .NET reports a file past the process's size limit as an argument out of
    /// range.
    /// </summary>
    public static bool IsRefusal(Exception failure) =>
        failure
            is IOException
                or UnauthorizedAccessException
                or ArgumentOutOfRangeException { ParamName: "value" }
                or ArgumentException { ParamName: "path" };

    public static InputException CannotWrite(string path, Exception cause) =>
        new(new Origin(path), $"cannot be written: {cause.Message}");

    private static void RequireReplaceable(string path)
    {
        // Moving a file onto a device such as /dev/null would take the device away from everyone.
        if (
            Directory.Exists(path)
            || Path.GetFileName(path).Length == 0
            || Path.GetDirectoryName(Path.GetFullPath(path)) == "/dev"
        )
        {
            throw new IOException("expected an ordinary file, not a folder or a device");
        }
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    private static string Draft(string path) => Path.Combine(FolderOf(path), $".{Path.GetFileName(path)}.draft");
}
