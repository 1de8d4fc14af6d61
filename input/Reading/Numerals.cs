using System.Globalization;
using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>
/// How one file writes its numbers. 1,5 and 1.234,5 speak for themselves, but 1,234 and 1.234 do not: the file's other
/// numbers settle those, or else they are refused.
/// </summary>
internal sealed partial class Numerals
{
    /// <summary>For JSON and flags, where the point is the only mark.</summary>
    public static readonly Numerals Strict = new(hasPoint: true, hasComma: false);

    private readonly bool _hasPoint;
    private readonly bool _hasComma;

    private Numerals(bool hasPoint, bool hasComma)
    {
        _hasPoint = hasPoint;
        _hasComma = hasComma;
    }

    /// <summary>Learns the decimal mark from the cells that should hold numbers.</summary>
    public static Numerals Learn(IEnumerable<string> cells)
    {
        var marks = cells.Select(cell => DecimalMark(Tidy(cell))).ToHashSet();
        return new Numerals(marks.Contains('.'), marks.Contains(','));
    }

    /// <summary>
    /// The finite number, or null. <paramref name="doubt"/> then says why, if the text had two readings.
    /// </summary>
    public double? Parse(string text, out string? doubt)
    {
        doubt = null;
        if (this == Strict)
        {
            return Invariant(text);
        }

        text = Tidy(text);
        var mark = DecimalMark(text);
        if (mark is null && TwoReadings().IsMatch(text))
        {
            var fileHasBothMarks = _hasComma && _hasPoint;
            var fileHasNoMark = !_hasComma && !_hasPoint;
            if (fileHasBothMarks || (fileHasNoMark && text.Contains(',')))
            {
                doubt =
                    $"{Words.Quote(text)} may be {text.Replace(',', '.')} or {text.Replace(",", "").Replace(".", "")}; "
                    + "use one decimal mark in the whole file, and no thousands separator";
                return null;
            }

            mark = _hasComma ? ',' : '.';
        }

        mark ??= text.Contains(',') ? '.' : ',';
        var grouping = mark == ',' ? "." : ",";
        return text.Contains(grouping) && !Grouped().IsMatch(text)
            ? null
            : Invariant(text.Replace(grouping, "").Replace(',', '.'));
    }

    // Adding 0.0 turns -0 into 0.
    private static double? Invariant(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number + 0.0
            : null;

    private static string Tidy(string text) => SpacedThousands().Replace(text.Replace('\u2212', '-'), "");

    private static char? DecimalMark(string text)
    {
        var last = text.AsSpan().LastIndexOfAny('.', ',');
        return
            last < 0 || TwoReadings().IsMatch(text) || text.IndexOf(text[last]) < last || !LooksNumeric().IsMatch(text)
            ? null
            : text[last];
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex TwoReadings();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}((\.[0-9]{3})+(,[0-9]*)?|(,[0-9]{3})+(\.[0-9]*)?)$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?[0-9.,]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex LooksNumeric();

    [GeneratedRegex(
        @"(?<=^[-+]?[0-9]{1,3}([ '\u2019\u00A0\u202F][0-9]{3}){0,5})[ '\u2019\u00A0\u202F](?=[0-9]{3}(?![0-9]))"
    )]
    private static partial Regex SpacedThousands();
}
