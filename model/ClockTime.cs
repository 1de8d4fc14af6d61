using System.Text.RegularExpressions;

namespace FreightMarket.Model;

/// <summary>Minutes after the first midnight, as a clock shows them. Hours may pass 24.</summary>
internal static partial class ClockTime
{
    public const int Day = 24 * 60;

    public static string Format(double minutes)
    {
        var whole = Math.Round(Math.Abs(minutes));
        return $"{(minutes <= -0.5 ? "-" : "")}{Math.Floor(whole / 60):00}:{whole % 60:00}";
    }

    /// <summary>Reads 8:00, 08:00:30, 8:00 PM, 8 PM and 8h30.</summary>
    public static double? Parse(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var hours = int.Parse(match.Groups["hours"].Value);
        if (match.Groups["half"] is { Success: true } half)
        {
            if (hours is 0 or > 12)
            {
                return null;
            }

            hours = (hours % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        var seconds = match.Groups["seconds"] is { Success: true } given
            ? double.Parse(given.Value.Replace(',', '.'))
            : 0;
        return (hours * 60) + NumberIn(match.Groups["minutes"]) + (seconds / 60);
    }

    /// <summary>Reads 0800, 800, 080030 and 08.00, where the caller knows that they are not minutes.</summary>
    public static double? ParseWithoutColon(string text) =>
        WithoutColon().Match(text) is { Success: true, Groups: var parts }
            ? (NumberIn(parts["hours"]) * 60) + NumberIn(parts["minutes"]) + (NumberIn(parts["seconds"]) / 60.0)
            : null;

    private static int NumberIn(Group digits) => digits.Success ? int.Parse(digits.ValueSpan) : 0;

    // Of one or two digits, only 0 is sure: 8 may be 08:00 or 00:08.
    [GeneratedRegex(
        "^(0{1,2}|(?<hours>[0-9]{1,2})[.,]?(?<minutes>[0-5][0-9])"
            + "|(?<hours>[0-9]{2})(?<minutes>[0-5][0-9])(?<seconds>[0-5][0-9]))$"
    )]
    private static partial Regex WithoutColon();

    [GeneratedRegex(
        @"^(?<hours>[0-9]{1,6})(:(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9]([.,][0-9]+)?))?"
            + @"|h(?<minutes>[0-5][0-9])?|(\.(?<minutes>[0-5][0-9]))?(?=\s*[aApP]))"
            + @"\s*((?<half>[aApP])\.?[mM]\.?)?$"
    )]
    private static partial Regex Pattern();
}
