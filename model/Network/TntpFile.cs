using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace FreightMarket.Model.Network;

/// <summary>A line of data, split into its values.</summary>
internal sealed record TntpLine(int Number, string[] Values, int Colons);

/// <summary>What all TNTP files share: tags in angle brackets, comments after a ~, and lines of numbers.</summary>
internal sealed partial class TntpFile
{
    private readonly Faults _faults;
    private readonly Dictionary<string, TntpLine> _tags = [];
    private readonly string[] _texts;
    private readonly int _dataStart;
    private readonly bool _commaSeparates;
    private readonly Numerals _numerals = Numerals.Strict;

    public TntpFile(string path, string text, Faults faults)
    {
        (Path, _faults, _texts) = (path, faults, text.Split('\n'));
        _dataStart = _texts.TakeWhile(line => !StartsData(Split(line, atCommas: true))).Count();
        Header = string.Join('\n', _texts[.._dataStart]);
        string[] withComma = [.. _texts.Skip(_dataStart).Select(Uncommented).Where(line => line.Contains(','))];
        _commaSeparates = withComma.Any(line => SeparatingComma().IsMatch(line));
        if (withComma.Length > 0 && !_commaSeparates)
        {
            _numerals = Numerals.Learn(Lines.SelectMany(line => line.Values));
        }

        for (var index = 0; index < _dataStart; index++)
        {
            if (Tag().Match(_texts[index]) is { Success: true } tag)
            {
                _tags[Spelling.Bare(tag.Groups["name"].Value)] = new TntpLine(index + 1, Split(tag.Groups["value"].Value, _commaSeparates), 0);
            }
        }
    }

    public string Path { get; }

    /// <summary>All that stands before the data: tags, comments, a title or column names.</summary>
    public string Header { get; }

    /// <summary>Split as they are read, since a trips file may hold millions of values.</summary>
    public IEnumerable<TntpLine> Lines => _texts.Select(Uncommented).Index().Skip(_dataStart)
        .Select(line => new TntpLine(line.Index + 1, Split(line.Item, _commaSeparates), line.Item.AsSpan().Count(':')))
        .Where(line => line.Values.Length > 0);

    public bool HasTags => _tags.Count > 0;

    public static bool IsOrigin(string value) => value.Equals("Origin", StringComparison.OrdinalIgnoreCase);

    public double? TagValue(string name) =>
        _tags.GetValueOrDefault(Spelling.Bare(name)) is { Values.Length: > 0 } line ? Number(line, 0, $"<{name}>") : null;

    /// <summary>The number in a column; after a fault, null.</summary>
    public double? Number(TntpLine line, int column, string what, double least = 0, double most = Limits.Magnitude)
    {
        var number = _numerals.Parse(line.Values[column], out var doubt);
        if (number >= least && number <= most)
        {
            return number;
        }

        var range = least < 0 ? "" : number > most ? $" of at most {most}" : $" of {least} or more";
        Fault(line, doubt ?? $"expected a number{range} for {what}, found {Spelling.Quote(line.Values[column])}");
        return null;
    }

    /// <summary>The number of a node or zone; after a fault, null.</summary>
    public long? Node(TntpLine line, int column, string what)
    {
        var number = Number(line, column, what);
        if (number is { } value && !double.IsInteger(value))
        {
            Fault(line, $"expected a whole number for {what}, found {Spelling.Quote(line.Values[column])}");
            return null;
        }

        return (long?)number;
    }

    public void Fault(TntpLine line, string message) => _faults.Add(Origin.Line(Path, line.Number), null, message);

    private static string Uncommented(string line) => line.AsSpan().IndexOfAny('~', '#') is >= 0 and var start ? line[..start] : line;

    // Trips files are mostly padding, on which string.Split takes longer than the assignment itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string[] Split(string line, bool atCommas)
    {
        var text = Uncommented(line);
        var values = new List<string>(16);
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            if (end == text.Length || text[end] is ' ' or '\t' or ';' or ':' or '"' or '\u00A0' || (atCommas && text[end] == ','))
            {
                if (end > start)
                {
                    values.Add(text[start..end]);
                }

                start = end + 1;
            }
        }

        return [.. values];
    }

    // Mostly numbers, so that a first row with one bad value is reported and not taken for a title.
    private static bool StartsData(string[] values) =>
        values is [var first, ..] && !first.StartsWith('<')
        && (IsOrigin(first) || 2 * values.Count(value => double.TryParse(value, out _)) > values.Length);

    [GeneratedRegex(@"^[\s""]*<(?<name>[^<>]*)>(?<value>.*)$")]
    private static partial Regex Tag();

    /// <summary>A comma that cannot be part of a number: beside a non-digit, or one of several on a line without spaces.</summary>
    [GeneratedRegex(@",([^0-9]|$)|(^|[^0-9]),|^[^\s;,]+,[^\s;,]+,[^\s;]+[\s;]*$")]
    private static partial Regex SeparatingComma();
}
