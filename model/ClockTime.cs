using System.Text.RegularExpressions;

namespace FreightMarket.Model;

/// <summary>Minutes after the first midnight, as a clock shows them. Hours may pass 24.</summary>
internal static partial class ClockTime
{
    public static string Format(double minutes)
    {
        var whole = Math.Round(Math.Abs(minutes));
        return $"{(minutes <= -0.5 ? "-" : "")}{Math.Floor(whole / 60):00}:{whole % 60:00}";
    }

    /// <summary>Reads 8:00, 08:00:30 and 8:00 PM.</summary>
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
        return (hours * 60) + int.Parse(match.Groups["minutes"].Value) + (seconds / 60);
    }

    [GeneratedRegex(
        @"^(?<hours>[0-9]{1,6}):(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9]([.,][0-9]+)?))?"
            + @"\s*((?<half>[aApP])\.?[mM]\.?)?$"
    )]
    private static partial Regex Pattern();
}
