using System.Globalization;
using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>
/// A date with a time of day, as it is written. A date such as 03/04/2025 has a reading in each order, 13/04/2025 in
/// one, and 31/02/2025 in none.
/// </summary>
/// <param name="Minutes">The time of day; null if there is none, or it cannot be read.</param>
/// <param name="Zone">The offset from UTC as +HH:MM, if the text has one.</param>
internal sealed partial record DatedTime(DateOnly? DayFirst, DateOnly? MonthFirst, double? Minutes, string? Zone)
{
    private static readonly DateTimeFormatInfo English = CultureInfo.InvariantCulture.DateTimeFormat;

    public DateOnly? In(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    /// <summary>Null unless the text starts with a date.</summary>
    public static DatedTime? Parse(string text)
    {
        if (text.Length is < 6 or > Limits.TextLength || Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var year = Number("year") is < 100 and var brief ? 2000 + brief : Number("year");
        var time = match.Groups["time"].Value;
        var minutes = ClockTime.Parse(time) ?? ClockTime.ParseWithoutColon(time);
        var zone = ZoneOf(match.Groups["zone"].Value);
        if (match.Groups["first"].Success)
        {
            var (first, second) = (Number("first"), Number("second"));
            return new DatedTime(Day(year, second, first), Day(year, first, second), minutes, zone);
        }

        var month = match.Groups["name"].Success ? MonthNamed(match.Groups["name"].Value) : Number("month");
        var day = Day(year, month, Number("day"));
        return new DatedTime(day, day, minutes, zone);

        int Number(string group) => int.Parse(match.Groups[group].ValueSpan);
    }

    private static DateOnly? Day(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private static int MonthNamed(string name) =>
        1 + Array.FindIndex(English.MonthNames, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static string? ZoneOf(string text) =>
        text switch
        {
            "" => null,
            ['+' or '-', ..] => $"{text[..3]}:{(text.Length > 3 ? text[^2..] : "00")}",
            _ => "+00:00",
        };

    // A date with points always has its day first.
    [GeneratedRegex(
        """
            ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
            (
                (
                    (?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
                  | (?<day>[0-9]{1,2})\.\s?(?<month>[0-9]{1,2})\.\s?(?<year>[0-9]{4}|[0-9]{2})
                  | (?<first>[0-9]{1,2})[-/](?<second>[0-9]{1,2})[-/](?<year>[0-9]{4}|[0-9]{2})
                  | (?<day>[0-9]{1,2})(st|nd|rd|th|\.)?[-/\s]?(?<name>[a-z]{3,9})\.?,?[-/\s]?(?<year>[0-9]{4}|[0-9]{2})
                  | (?<name>[a-z]{3,9})\.?\s(?<day>[0-9]{1,2})(st|nd|rd|th)?,?\s(?<year>[0-9]{4})
                )
                ($|T|,?\s+(at\s+)?)
              | (?<year>20[0-9]{2})(?<month>0[1-9]|1[0-2])(?<day>0[1-9]|[12][0-9]|3[01])($|T|\s+|(?=([0-9]{2}){2,3}$))
            )
            (?<time>.*?)
            \s*(?<zone>Z|UTC|GMT|[-+](0[0-9]|1[0-4])(:?[0-9]{2})?)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
