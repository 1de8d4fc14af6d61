namespace FreightMarket.TestSupport;

/// <summary>
/// The freightmarket command, as a user runs it. It is built beside every project that refers to the client.
/// </summary>
internal static class Cli
{
    /// <summary>A benchmark may name the installed tool instead.</summary>
    public static string Path { get; set; } =
        System.IO.Path.Combine(
            AppContext.BaseDirectory,
            OperatingSystem.IsWindows() ? "freightmarket.exe" : "freightmarket"
        );

    public static Running Start(params string[] arguments) => new(Path, arguments);

    public static async Task<Outcome> Run(params string[] arguments)
    {
        using var running = Start(arguments);
        return await running.Ended;
    }
}
