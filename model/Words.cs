using System.Text.RegularExpressions;

namespace FreightMarket.Model;

/// <summary>Phrases for users.</summary>
internal static partial class Words
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A quantity of goods, such as "1 unit" or "2.5 units".</summary>
    public static string Goods(double quantity) =>
        $"{quantity:#,0.##}" is var number && number == "1" ? "1 unit" : $"{number} units";

    /// <summary>The sentence that names a scenario's period and currency; null if it has neither.</summary>
    public static string? Units(string? period, string? currency) =>
        (period, currency) switch
        {
            (null, null) => null,
            (null, _) => $"Money is in {currency}.",
            (_, null) => $"The figures cover {period}.",
            _ => $"The figures cover {period}, and money is in {currency}.",
        };

    /// <summary>Such as "A, B and C".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction = "and") =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} {conjunction} {items[^1]}" : string.Concat(items);

    /// <summary>A relative gap, such as 3.2e-11.</summary>
    public static string Gap(double? gap) => gap == 0 ? "0" : $"{gap:0.##e0}";

    public static string Capitalised(string text) => text is [var first, .. var rest] ? char.ToUpper(first) + rest : "";

    /// <summary>A field's name for a reader: emptyKm becomes "empty km", and slots20 becomes "slots 20".</summary>
    public static string Spaced(string name) =>
        WordStart().Replace(name, start => $" {start.Value.ToLowerInvariant()}");

    /// <summary>How many there are for each reason, the commonest first: "3 (fleet full), 1 (too large)".</summary>
    public static string Tally(IEnumerable<(string Reason, double Count)> rows) =>
        string.Join(
            ", ",
            rows.AggregateBy(row => row.Reason, 0.0, (sum, row) => sum + row.Count)
                .OrderByDescending(row => row.Value)
                .Select(row => $"{row.Value:#,0.##} ({row.Key})")
        );

    /// <summary>The first names of a list, and the number of the rest: "A, B, and 3 more".</summary>
    public static string FirstFew(IReadOnlyList<string> names, int most, string between, string beforeRest) =>
        string.Join(between, names.Take(most))
        + (names.Count > most ? $"{beforeRest}and {names.Count - most:N0} more" : "");

    /// <summary>Keeps both ends of a long text, since a program's error ends with its exception.</summary>
    public static string Shortened(string text, int most) =>
        text.Length > most ? $"{text[..(most / 2)]} ... {text[^(most / 2)..]}" : text;

    /// <summary>Shows a user's text in a message, cut short if it is long.</summary>
    public static string Quote(string text) => $"'{(text.Length > 60 ? text[..60] + "..." : text)}'";

    [GeneratedRegex(@"(?<=[a-z][0-9]*)[A-Z]|(?<=[a-z])[0-9]+\b")]
    private static partial Regex WordStart();
}
