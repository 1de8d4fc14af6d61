using System.Text.RegularExpressions;

namespace FreightMarket.Input.Streets;

/// <summary>
/// Reads speeds, weights and lengths as mappers write them. Of several values the lowest holds. A value that is no
/// number, such as "none" or "default", gives null.
/// </summary>
internal static partial class TagValues
{
    public const double KmPerMile = 1.609344;

    /// <summary>No sign shows less, so a lower speed is a slip of the mapper.</summary>
    private const double LeastKmh = 4;

    private const double MetresPerInch = 0.0254;

    public static double? Kmh(string? value) =>
        Lowest(value, one => Measure(one, KmhPer) is >= LeastKmh and var kmh ? kmh : null);

    public static double? Tonnes(string? value) => Lowest(value, one => Measure(one, TonnesPer));

    public static double? Metres(string? value) => Lowest(value, one => FeetAndInches(one) ?? Measure(one, MetresPer));

    /// <summary>Whether the value says that there is no limit, or none that is fixed.</summary>
    public static bool IsNoLimit(string value) =>
        value is "none" or "no" or "default" or "unsigned" or "no_sign" or "no_indications" or "signals" or "variable";

    private static double? Lowest(string? value, Func<string, double?> read) =>
        value
            ?.ToLowerInvariant()
            .Split([';', '|'], StringSplitOptions.TrimEntries)
            .Min(one => read(Remarks().Replace(one, "")));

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
            "" or "t" or "to" or "tonne" or "tonnes" or "ton" or "tons" => 1,
            "kg" => 0.001,
            "st" => 0.90718474,
            "lt" => 1.0160469,
            "lbs" or "lb" or "pounds" => 0.00045359237,
            _ => null,
        };

    private static double? MetresPer(string unit) =>
        unit switch
        {
            "" or "m" or "metre" or "metres" or "meter" or "meters" => 1,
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

    /// <summary>What stands beside a measure without changing it: "about" before it, "gross weight" after it.</summary>
    [GeneratedRegex(@"^(~|≈|<=?|ca\.?|approx\.?|max\.?)\s*|\s*(mgw|gvw|gvm|gvwr)$")]
    private static partial Regex Remarks();

    [GeneratedRegex(@"^(?<number>[0-9]{1,6}([.,][0-9]{1,6})?)\s*(?<unit>[a-z/]*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^[1-9][0-9]*,[0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(
        """^(?<feet>[0-9]{1,3}(\.[0-9]+)?)\s*('|′|ft|feet)\s*((?<inches>[0-9]{1,2}(\.[0-9]+)?)\s*("|''|″|in)?)?$"""
    )]
    private static partial Regex Imperial();
}
