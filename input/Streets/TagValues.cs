using System.Text.RegularExpressions;

namespace FreightMarket.Input.Streets;

/// <summary>
/// Reads speeds, weights and lengths as mappers write them. Of several values the lowest holds. A value that is no
/// number, such as "none" or "default", gives null.
/// </summary>
internal static partial class TagValues
{
    private const double KmPerMile = 1.609344;
    private const double MetresPerInch = 0.0254;

    public static double? Kmh(string? value) => Lowest(value, one => ImpliedKmh(one) ?? Measure(one, KmhPer));

    public static double? Tonnes(string? value) => Lowest(value, one => Measure(one, TonnesPer));

    public static double? Metres(string? value) => Lowest(value, one => FeetAndInches(one) ?? Measure(one, MetresPer));

    private static double? Lowest(string? value, Func<string, double?> read) =>
        value?.ToLowerInvariant().Split([';', '|'], StringSplitOptions.TrimEntries).Min(read);

    private static double? Measure(string text, Func<string, double?> factor)
    {
        var match = NumberAndUnit().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var digits = match.Groups["number"].Value;
        var number = double.Parse(digits.Replace(",", Thousands().IsMatch(digits) ? "" : "."));
        return number > 0 ? number * factor(match.Groups["unit"].Value) : null;
    }

    private static double? KmhPer(string unit) =>
        unit switch
        {
            "" or "km/h" or "kmh" or "kph" => 1,
            "mph" => KmPerMile,
            "knots" or "kn" => 1.852,
            _ => null,
        };

    private static double? TonnesPer(string unit) =>
        unit switch
        {
            "" or "t" or "tonnes" or "tons" => 1,
            "kg" => 0.001,
            "st" => 0.90718474,
            "lt" => 1.0160469,
            "lbs" or "lb" => 0.00045359237,
            _ => null,
        };

    private static double? MetresPer(string unit) =>
        unit switch
        {
            "" or "m" or "metres" or "meters" => 1,
            "cm" => 0.01,
            _ => null,
        };

    private static double? FeetAndInches(string text)
    {
        var match = Imperial().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var inches = match.Groups["inches"].Success ? double.Parse(match.Groups["inches"].Value) : 0;
        return ((12 * double.Parse(match.Groups["feet"].Value)) + inches) * MetresPerInch;
    }

    /// <summary>The limit that a kind of road has by law, as in "DE:urban" or "DE:zone30".</summary>
    private static double? ImpliedKmh(string text)
    {
        var isInMiles =
            text.StartsWith("gb:", StringComparison.Ordinal) || text.StartsWith("uk:", StringComparison.Ordinal);
        if (Zone().Match(text) is { Success: true } zone)
        {
            return double.Parse(zone.Groups["limit"].Value) * (isInMiles ? KmPerMile : 1);
        }

        return text[(text.IndexOf(':') + 1)..] switch
        {
            "walk" => 6,
            "living_street" => 10,
            "bicycle_road" => 30,
            "urban" when text is "ru:urban" or "by:urban" => 60,
            "urban" or "nsl_restricted" => isInMiles ? 30 * KmPerMile : 50,
            "rural" when text is "de:rural" or "at:rural" => 100,
            "rural" when text is "fr:rural" or "ch:rural" or "nl:rural" => 80,
            "rural" or "nsl_single" => isInMiles ? 60 * KmPerMile : 90,
            "motorway" or "nsl_dual" => isInMiles ? 70 * KmPerMile : 120,
            _ => null,
        };
    }

    [GeneratedRegex(@"^(?<number>[0-9]{1,6}([.,][0-9]{1,6})?)\s*(?<unit>[a-z/]*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^[1-9][0-9]*,[0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(
        """^(?<feet>[0-9]{1,3}(\.[0-9]+)?)\s*('|′|ft|feet)\s*((?<inches>[0-9]{1,2}(\.[0-9]+)?)\s*("|''|″|in)?)?$"""
    )]
    private static partial Regex Imperial();

    [GeneratedRegex("^[a-z-]+:(zone:?)?(?<limit>[1-9][0-9]{0,2})$")]
    private static partial Regex Zone();
}
