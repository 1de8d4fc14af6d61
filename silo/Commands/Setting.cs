using System.CommandLine;
using System.Net;
using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Input.Reading;

namespace FreightMarket.Silo.Commands;

/// <summary>
/// A value from a flag, or else the environment, or else appsettings.json: --silo-port, FREIGHTMARKET_SILO_PORT, or
/// SiloPort in the file's FreightMarket section.
/// </summary>
internal sealed class Setting
{
    private const string FileName = "appsettings.json";

    private static readonly Lazy<(string Path, JsonObject Section)> SettingsFile = new(ReadFile);

    private readonly Option<string> _option;

    /// <summary>A setting without a name for its value is a switch.</summary>
    public Setting(string flag, string? valueName, string description) =>
        _option = new(flag)
        {
            Description = description,
            HelpName = valueName,
            Arity = valueName is null ? ArgumentArity.Zero : ArgumentArity.ExactlyOne,
            CustomParser = result => result.Tokens is [var token] ? token.Value : "true",
        };

    public Option Option => _option;

    private string Variable => "FREIGHTMARKET_" + _option.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();

    public string? Text(ParseResult parsed) => Find(parsed)?.Text;

    public bool IsOn(ParseResult parsed) => Parse<bool>(parsed, "true or false", text => text.ToLowerInvariant() switch
            {
                "true" or "1" => true,
                "false" or "0" => false,
                _ => null,
            }) ?? false;

    public int? Whole(ParseResult parsed, int least, int most) =>
        Parse<int>(parsed, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, out var number) && number >= least && number <= most ? number : null
        );

    public int? Port(ParseResult parsed) => Whole(parsed, 1, IPEndPoint.MaxPort);

    public T? Choice<T>(ParseResult parsed)
        where T : struct, Enum =>
        Parse<T>(parsed, $"one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}", text =>
            Enum.TryParse<T>(text, ignoreCase: true, out var choice) && Enum.IsDefined(choice) ? choice : null
        );

    public IPAddress? Address(ParseResult parsed) =>
        Find(parsed) switch
        {
            null => null,
            { Text: "localhost" } => IPAddress.Loopback,
            var (text, origin) => IPAddress.TryParse(text, out var address)
                ? address
                : throw Unexpected("an IP address", text, origin),
        };

    private T? Parse<T>(ParseResult parsed, string expected, Func<string, T?> parse)
        where T : struct =>
        Find(parsed) is var (text, origin) ? parse(text) ?? throw Unexpected(expected, text, origin) : null;

    private (string Text, Origin Origin)? Find(ParseResult parsed)
    {
        if (parsed.GetResult(_option) is not null)
        {
            return (parsed.GetValue(_option) ?? "true", new Origin(_option.Name));
        }

        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } variable)
        {
            return (variable, new Origin(Variable));
        }

        var (path, section) = SettingsFile.Value;
        var entry = section.FirstOrDefault(entry => Spelling.Bare(entry.Key) == Spelling.Bare(_option.Name));
        return JsonFile.ScalarText(entry.Value) is { Length: > 0 } text ? (text, new Origin(path, entry.Key)) : null;
    }

    private static InputException Unexpected(string expected, string text, Origin origin) =>
        new(origin, $"expected {expected}, found {Words.Quote(text)}");

    private static (string, JsonObject) ReadFile() =>
        new[] { FileName, Path.Combine(AppContext.BaseDirectory, FileName) }.FirstOrDefault(File.Exists) is { } path
            ? (path, JsonFile.ParseObject(TextFile.Read(path), path)["FreightMarket"] as JsonObject ?? [])
            : ("", []);
}
