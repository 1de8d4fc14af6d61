using System.Runtime;
using FreightMarket.Input;

namespace FreightMarket.Client.Runs;

/// <summary>
/// Has an idle core compile what the last run needed, while this one starts. Precompiled code lacks the framework's
/// generic methods over value types, and compiling those thousands is most of a short run.
/// </summary>
internal sealed class StartProfile : IDisposable
{
    private readonly string _shared;
    private readonly string _own;

    private StartProfile(string folder)
    {
        // The runtime reads and writes a profile in place, so commands that run at once must each have a copy.
        _shared = Path.Combine(folder, "start.profile");
        _own = Path.Combine(folder, Path.GetRandomFileName());
        Directory.CreateDirectory(folder);
        if (File.Exists(_shared))
        {
            File.Copy(_shared, _own);
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(_own));

        // It has been read by now, and a command that is killed should leave nothing behind.
        File.Delete(_own);
    }

    /// <summary>Null where there is no second core, or no folder to keep the profile in.</summary>
    public static StartProfile? Begin()
    {
        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        try
        {
            return Environment.ProcessorCount > 1 && data.Length > 0 ? new(Path.Combine(data, "freightmarket")) : null;
        }
        catch (Exception failure) when (AtomicFiles.IsRefusal(failure))
        {
            return null;
        }
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            File.Move(_own, _shared, overwrite: true);
        }
        catch (Exception failure) when (AtomicFiles.IsRefusal(failure))
        {
            // The next run only starts more slowly.
        }
    }
}
