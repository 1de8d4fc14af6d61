using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>A line of data, split into its values.</summary>
internal sealed record ValueLine(int Number, string[] Values, int Colons);

/// <summary>
/// The text of a research format, such as TNTP or VRPLIB: lines of numbers, and comments after a ~ or a #.
/// </summary>
internal abstract partial class ValueText(string path, string text, Faults faults)
{
    private bool _commaSeparates;
    private Numerals _numerals = Numerals.Strict;

    public string Path => path;

    protected string[] Texts { get; } = text.Split('\n');

    /// <summary>The number in a column; after a fault, null.</summary>
    public double? Number(ValueLine line, int column, string what, double least = 0, double most = Limits.Magnitude)
    {
        var number = _numerals.Parse(line.Values[column], out var doubt);
        if (number >= least && number <= most)
        {
            return number;
        }

        var range = "";
        if (number > most)
        {
            range = $" of at most {most}";
        }
        else if (least >= 0)
        {
            range = $" of {least} or more";
        }

        Fault(line, doubt ?? $"expected a number{range} for {what}, found {Words.Quote(line.Values[column])}");
        return null;
    }

    /// <summary>A count, or the number of a node or zone; after a fault, null.</summary>
    public long? Whole(ValueLine line, int column, string what, double least = 0, double most = Limits.Magnitude)
    {
        var number = Number(line, column, what, least, most);
        if (number is { } value && !double.IsInteger(value))
        {
            Fault(line, $"expected a whole number for {what}, found {Words.Quote(line.Values[column])}");
            return null;
        }

        return (long?)number;
    }

    public void Fault(ValueLine line, string message) => faults.Add(Origin.Line(path, line.Number), null, message);

    protected static string Uncommented(string line)
    {
        var comment = line.AsSpan().IndexOfAny('~', '#');
        return comment < 0 ? line : line[..comment];
    }

    // Trips files are mostly padding, on which string.Split takes longer than the assignment itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static string[] Split(string line, bool atCommas)
    {
        var text = Uncommented(line);
        var values = new List<string>(16);
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            if (
                end == text.Length
                || text[end] is ' ' or '\t' or ';' or ':' or '"' or '\u00A0'
                || (atCommas && text[end] == ',')
            )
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

    protected string[] Split(string line) => Split(line, _commaSeparates);

    /// <summary>The line at this index of <see cref="Texts"/>.</summary>
    protected ValueLine LineAt(int index) =>
        new(index + 1, Split(Texts[index]), Uncommented(Texts[index]).AsSpan().Count(':'));

    /// <summary>Learns from the lines of data whether a comma parts values or marks decimals.</summary>
    protected void LearnCommas(IEnumerable<string> data)
    {
        string[] withComma = [.. data.Select(Uncommented).Where(line => line.Contains(','))];
        _commaSeparates = withComma.Any(line => SeparatingComma().IsMatch(line));
        if (withComma.Length > 0 && !_commaSeparates)
        {
            _numerals = Numerals.Learn(data.SelectMany(Split));
        }
    }

    /// <summary>
    /// A comma that cannot be part of a number: beside a non-digit, or one of several on a line without spaces.
    /// </summary>
    [GeneratedRegex(@",([^0-9]|$)|(^|[^0-9]),|^[^\s;,]+,[^\s;,]+,[^\s;]+[\s;]*$")]
    private static partial Regex SeparatingComma();
}
