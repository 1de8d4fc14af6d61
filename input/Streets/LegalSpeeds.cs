using System.Text.RegularExpressions;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>The limit that a kind of road has by law, as in "DE:urban" or "DE:zone30".</summary>
internal static partial class LegalSpeeds
{
    private const double Mph = TagValues.KmPerMile;

    private static readonly Law Elsewhere = new(50, 90, 120, 90, 90);

    /// <summary>By country, or by country and region.</summary>
    private static readonly Dictionary<string, Law> Laws = new()
    {
        ["at"] = new(50, 100, 130, 70, 80),
        ["be"] = new(50, 90, 120, 60, 90),
        ["be-bru"] = new(30, 70, 120, 60, 90),
        ["be-vlg"] = new(50, 70, 120, 60, 90),
        ["by"] = new(60, 90, 110, 70, 90),
        ["ch"] = new(50, 80, 120, 80, 80),
        ["cz"] = new(50, 90, 130, 80, 80),
        ["de"] = new(50, 100, 120, 60, 80),
        ["dk"] = new(50, 80, 130, 80, 80),
        ["es"] = new(50, 90, 120, 80, 90),
        ["fi"] = new(50, 80, 120, 80, 80),
        ["fr"] = new(50, 80, 130, 80, 90),
        ["gb"] = new(30 * Mph, 60 * Mph, 70 * Mph, 50 * Mph, 60 * Mph),
        ["hu"] = new(50, 90, 130, 70, 80),
        ["it"] = new(50, 90, 130, 70, 80),
        ["nl"] = new(50, 80, 100, 80, 80),
        ["no"] = new(50, 80, 110, 80, 80),
        ["pl"] = new(50, 90, 140, 70, 80),
        ["pt"] = new(50, 90, 120, 80, 90),
        ["ru"] = new(60, 90, 110, 70, 90),
        ["se"] = new(50, 70, 110, 70, 90),
    };

    /// <summary>Of several codes the lowest holds. A value that is no code gives null.</summary>
    public static double? Kmh(string? value, MapVehicle vehicle) =>
        value?.ToLowerInvariant().Split([';', '|'], StringSplitOptions.TrimEntries).Min(code => KmhOf(code, vehicle));

    /// <summary>Whether the code sets a limit for heavy trucks that holds below a higher one on a sign.</summary>
    public static bool BindsTrucks(string? value) =>
        value?[(value.IndexOf(':') + 1)..] is "rural" or "motorway" or "nsl_single" or "nsl_dual";

    private static double? KmhOf(string code, MapVehicle vehicle)
    {
        var area = code[..Math.Max(0, code.IndexOf(':'))].Replace("uk", "gb");
        var country = area.Split('-')[0];
        if (Zone().Match(code) is { Success: true } zone)
        {
            return double.Parse(zone.Groups["limit"].Value) * (country == "gb" ? Mph : 1);
        }

        // Germany's lower limit on country roads binds only above 7.5 t.
        var law = Laws.GetValueOrDefault(area) ?? Laws.GetValueOrDefault(country, Elsewhere);
        var truckRural = country == "de" && vehicle.Tonnes <= 7.5 ? 80 : law.TruckRural;
        return code[(code.IndexOf(':') + 1)..] switch
        {
            "walk" => 6,
            "living_street" => 10,
            "bicycle_road" => 30,
            "urban" or "nsl_restricted" => law.Urban,
            "rural" or "nsl_single" => vehicle.IsHeavy ? truckRural : law.Rural,
            "motorway" or "nsl_dual" => vehicle.IsHeavy ? law.TruckMotorway : law.Motorway,
            _ => null,
        };
    }

    [GeneratedRegex("^[a-z-]+:(zone:?)?(?<limit>[1-9][0-9]{0,2})$")]
    private static partial Regex Zone();

    private sealed record Law(double Urban, double Rural, double Motorway, double TruckRural, double TruckMotorway);
}
