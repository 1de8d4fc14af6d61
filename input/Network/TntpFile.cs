using System.Text.RegularExpressions;
using FreightMarket.Input.Reading;

namespace FreightMarket.Input.Network;

/// <summary>What all TNTP files share: tags in angle brackets, and then lines of numbers.</summary>
internal sealed partial class TntpFile : ValueText
{
    private readonly Dictionary<string, ValueLine> _tags = [];
    private readonly int _dataStart;

    public TntpFile(string path, string text, Faults faults)
        : base(path, text, faults)
    {
        _dataStart = Texts.TakeWhile(line => !StartsData(Split(line, atCommas: true))).Count();
        Header = string.Join('\n', Texts[.._dataStart]);
        LearnCommas(Texts.Skip(_dataStart));
        for (var index = 0; index < _dataStart; index++)
        {
            if (Tag().Match(Texts[index]) is { Success: true } tag)
            {
                _tags[Spelling.Bare(tag.Groups["name"].Value)] = new ValueLine(
                    index + 1,
                    Split(tag.Groups["value"].Value),
                    0
                );
            }
        }
    }

    /// <summary>All that stands before the data: tags, comments, a title or column names.</summary>
    public string Header { get; }

    /// <summary>Split as they are read, since a trips file may hold millions of values.</summary>
    public IEnumerable<ValueLine> Lines =>
        Enumerable.Range(_dataStart, Texts.Length - _dataStart).Select(LineAt).Where(line => line.Values.Length > 0);

    /// <summary>The cells of the last line before the data, unless the file has tags and so is surely TNTP.</summary>
    public string[] ColumnTitles
    {
        get
        {
            var line = HasTags ? "" : Texts[.._dataStart].LastOrDefault(text => text.Trim().Length > 0) ?? "";
            const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            var cells = line.TrimStart('~').Split([',', ';', '\t'], Tidy);
            return cells is [var only] ? only.Split(' ', Tidy) : cells;
        }
    }

    public bool HasTags => _tags.Count > 0;

    public static bool IsOrigin(string value) => value.Equals("Origin", StringComparison.OrdinalIgnoreCase);

    public double? TagValue(string name) =>
        _tags.GetValueOrDefault(Spelling.Bare(name)) is { Values.Length: > 0 } line
            ? Number(line, 0, $"<{name}>")
            : null;

    // Mostly numbers, so that a first row with one bad value is reported and not taken for a title.
    private static bool StartsData(string[] values) =>
        values is [var first, ..]
        && !first.StartsWith('<')
        && (IsOrigin(first) || 2 * values.Count(value => double.TryParse(value, out _)) > values.Length);

    [GeneratedRegex(@"^[\s""]*<(?<name>[^<>]*)>(?<value>.*)$")]
    private static partial Regex Tag();
}
