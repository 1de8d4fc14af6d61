namespace FreightMarket.TestSupport;

/// <summary>Paths in and beside the checkout.</summary>
internal static class Repository
{
    public static readonly string Root = FindRoot();

    /// <summary>The public benchmarks and reference scenarios, which are not part of the repository.</summary>
    public static readonly string SharedFolder = Environment.GetEnvironmentVariable("FREIGHTMARKET_SHARED")
        ?? Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    public static string File(string relative) => Path.Combine(Root, relative);

    /// <summary>A path under the shared folder. Without that folder, the test skips.</summary>
    public static string Shared(string relative)
    {
        Skip.Unless(Directory.Exists(SharedFolder), $"needs the reference data in {SharedFolder}");
        return Path.Combine(SharedFolder, relative);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !System.IO.File.Exists(Path.Combine(folder.FullName, "FreightMarket.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? Environment.CurrentDirectory;
    }
}
