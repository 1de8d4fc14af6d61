namespace FreightMarket.TestSupport;

/// <summary>Programs that some tests need beside the .NET SDK.</summary>
internal static class Tool
{
    /// <summary>Its path. Without it, the test skips.</summary>
    public static string Require(string name, params IEnumerable<string> moreFolders)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(moreFolders);
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Skip.Unless(path is not null, $"needs {name}");
        return path;
    }

    public static async Task<Outcome> Run(
        string name,
        IEnumerable<string> arguments,
        string folder = null,
        Dictionary<string, string> environment = null
    )
    {
        environment = new(environment ?? [])
        {
            ["PATH"] =
                Path.GetDirectoryName(Cli.Path) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
        };
        using var running = new Running(Require(name), arguments, folder, environment);
        return await running.Ended;
    }
}
