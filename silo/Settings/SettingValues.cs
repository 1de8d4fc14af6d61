using System.Net;
using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Input.Reading;

namespace FreightMarket.Silo.Settings;

/// <summary>
/// Finds and checks the value of a setting. A flag (--silo-port) outranks the environment (FREIGHTMARKET_SILO_PORT),
/// which outranks appsettings.json (SiloPort in its FreightMarket section). A setting that none of them gives is null.
/// </summary>
internal sealed class SettingValues(IReadOnlyDictionary<Setting, string> flags)
{
    private const string FileName = "appsettings.json";

    private static readonly Lazy<(string Path, JsonObject Section)> SettingsFile = new(ReadFile);

    public string? Text(Setting setting) => Find(setting)?.Text;

    public bool IsOn(Setting setting) => Parse<bool?>(setting, "true or false", ParseSwitch) ?? false;

    public int? Whole(Setting setting, int least, int most) =>
        Parse<int?>(setting, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, out var number) && number >= least && number <= most ? number : null
        );

    public int? Port(Setting setting) => Whole(setting, 1, IPEndPoint.MaxPort);

    public T? Choice<T>(Setting setting)
        where T : struct, Enum =>
        Parse<T?>(setting, $"one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}", text =>
            Enum.TryParse<T>(text, ignoreCase: true, out var choice) && Enum.IsDefined(choice) ? choice : null
        );

    public IPAddress? Address(Setting setting) => Parse(setting, "an IP address", ParseAddress);

    private static bool? ParseSwitch(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => null,
        };

    private static IPAddress? ParseAddress(string text)
    {
        if (text == "localhost")
        {
            return IPAddress.Loopback;
        }

        return IPAddress.TryParse(text, out var address) ? address : null;
    }

    /// <summary><paramref name="parse"/> gives null for a text that is not what is expected.</summary>
    private T? Parse<T>(Setting setting, string expected, Func<string, T?> parse)
    {
        if (Find(setting) is not { } found)
        {
            return default;
        }

        return parse(found.Text)
            ?? throw new InputException(found.Origin, $"expected {expected}, found {Words.Quote(found.Text)}");
    }

    private (string Text, Origin Origin)? Find(Setting setting)
    {
        if (flags.TryGetValue(setting, out var given))
        {
            return (given, new Origin(setting.Flag));
        }

        if (Environment.GetEnvironmentVariable(setting.Variable) is { Length: > 0 } variable)
        {
            return (variable, new Origin(setting.Variable));
        }

        var (path, section) = SettingsFile.Value;
        var entry = section.FirstOrDefault(entry => Spelling.Bare(entry.Key) == Spelling.Bare(setting.Flag));
        return JsonFile.ScalarText(entry.Value) is { Length: > 0 } text ? (text, new Origin(path, entry.Key)) : null;
    }

    /// <summary>Reads the file in the working folder, or else the one beside the executable.</summary>
    private static (string Path, JsonObject Section) ReadFile()
    {
        string[] places = [FileName, Path.Combine(AppContext.BaseDirectory, FileName)];
        if (places.FirstOrDefault(File.Exists) is not { } path)
        {
            return ("", []);
        }

        return (path, JsonFile.ParseObject(TextFile.Read(path), path)["FreightMarket"] as JsonObject ?? []);
    }
}
