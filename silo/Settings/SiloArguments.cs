using FreightMarket.Silo.Shell;

namespace FreightMarket.Silo.Settings;

/// <summary>
/// The arguments of the silo's own executable. They are a flat list of flags, so it needs no command-line library.
/// </summary>
internal static class SiloArguments
{
    public const string ProgramName = "FreightMarket.Silo";

    public static bool AskForHelp(string[] args) => args.Any(arg => arg is "--help" or "-h" or "-?" or "/h" or "/?");

    public static bool AskForVersion(string[] args) => args.Contains("--version");

    public static string Help()
    {
        (string Syntax, string Description)[] options =
        [
            .. SiloSettings.All.Select(setting => (Syntax(setting), setting.Description)),
            ("-?, -h, --help", "Show help and usage information"),
            ("--version", "Show version information"),
        ];
        var width = options.Max(option => option.Syntax.Length);
        var lines = options.Select(option => $"  {option.Syntax.PadRight(width)}  {option.Description}");
        return $"""
            Description:
              {SiloServer.Description}

            Usage:
              {ProgramName} [options]

            Options:
            {string.Join('\n', lines)}

            {Usage.Examples(SiloServer.Examples)}
            """;
    }

    /// <summary>Reads `--flag value`, `--flag=value`, `--flag:value` and switches, up to the first error.</summary>
    public static (SettingValues Values, string? Error) Parse(string[] args)
    {
        var flags = new Dictionary<Setting, string>();
        var words = new Queue<string>(args.SelectMany(SplitOffValue));
        string? error = null;
        while (error is null && words.Count > 0)
        {
            error = TakeFlag(words, flags);
        }

        return (new SettingValues(flags), error);
    }

    /// <summary>Moves the next flag and its value into <paramref name="flags"/>, or says why it cannot.</summary>
    private static string? TakeFlag(Queue<string> words, Dictionary<Setting, string> flags)
    {
        var word = words.Dequeue();
        if (Find(word) is not { } setting)
        {
            return Usage.UnknownArgument(
                word,
                [.. SiloSettings.All.Select(known => known.Flag), "--help", "--version"]
            );
        }

        if (setting.IsSwitch)
        {
            flags[setting] = Setting.On;
            return null;
        }

        if (!words.TryDequeue(out var value))
        {
            return $"Required argument missing for option: '{word}'.";
        }

        return flags.TryAdd(setting, value) ? null : $"Option '{word}' expects a single argument but 2 were provided.";
    }

    private static string[] SplitOffValue(string arg)
    {
        var parts = arg.Split(['=', ':'], 2);
        return Find(parts[0]) is null ? [arg] : Array.FindAll(parts, part => part.Length > 0);
    }

    private static Setting? Find(string flag) => SiloSettings.All.FirstOrDefault(setting => setting.Flag == flag);

    private static string Syntax(Setting setting) =>
        setting.IsSwitch ? setting.Flag : $"{setting.Flag} <{setting.ValueName}>";
}
