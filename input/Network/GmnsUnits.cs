using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>The km in a link table's unit of length, and the km/h in its unit of speed.</summary>
/// <param name="IsStated">False where km are only assumed.</param>
internal sealed record GmnsUnits(double Km, double Kmh, bool IsStated)
{
    private const double KmhPerMetreASecond = 3.6;

    /// <summary>Bends that a line leaves out never make a typical link this many times as long.</summary>
    private const double SureMisfit = 2.5;

    /// <summary>
    /// The unit of length is the scenario's, or else that of the config.csv, or else the unit that the links' lines
    /// show. A stated unit is checked against the lines.
    /// </summary>
    public static GmnsUnits Of(
        TravelSettings travel,
        GmnsConfig? config,
        GmnsGeometry lines,
        Origin table,
        Faults faults
    )
    {
        var length = travel.LengthUnit ?? Units.LengthNamed(config?.LongLength);
        if (length is null && config?.LongLength is { } unknown)
        {
            faults.Add(
                config,
                nameof(config.LongLength),
                $"expected km, m, mile or foot, found {Words.Quote(unknown)}"
            );
        }

        var kmh = SpeedNamed(config?.Speed);
        if (kmh is null && config?.Speed is { } odd)
        {
            faults.Warn(
                config,
                nameof(config.Speed),
                $"expected mph, km/h or m/s, found {Words.Quote(odd)}; the unit of speed follows that of length"
            );
        }

        length = Checked(length, lines, table, faults);
        var unit = length ?? LengthUnit.Km;
        return new GmnsUnits(unit.Km(), kmh ?? unit.SpeedKmh(), length is not null);
    }

    private static double? SpeedNamed(string? name) =>
        Spelling.Bare(name ?? "") switch
        {
            "mph" or "mih" or "milesperhour" => LengthUnit.Mi.Km(),
            "kph" or "kmh" or "kmph" or "kmhr" or "kilometersperhour" or "kilometresperhour" => 1,
            "ms" or "mps" => KmhPerMetreASecond,
            _ => null,
        };

    private static LengthUnit? Checked(LengthUnit? stated, GmnsGeometry lines, Origin table, Faults faults)
    {
        const string Field = nameof(GmnsLink.Length);
        const string Remedy = "set lengthUnit (--length-unit)";
        if (lines.IsInMetresOrFeet && stated is not (LengthUnit.M or LengthUnit.Ft))
        {
            faults.Add(table, Field, $"the lengths are in the metres or feet of the geometry; {Remedy} to m or ft");
        }

        var fitting = lines.FittingUnit;
        if (stated is null && fitting is not (null or LengthUnit.Km))
        {
            faults.Warn(table, Field, $"no unit is given; read as {Json.Name(fitting)}, which fits the geometry");
            return fitting;
        }

        var unit = stated ?? LengthUnit.Km;
        if (lines.KmPerUnit is { } km && fitting != unit)
        {
            var ratio = unit.Km() / km;
            var misfit = $"in {Json.Name(unit)}, the typical link is {ratio:G4} times as long as its geometry";
            if (fitting is not null && Math.Max(ratio, 1 / ratio) > SureMisfit)
            {
                faults.Add(table, Field, $"{misfit}; {Remedy} to {Json.Name(fitting)}, which fits");
            }
            else
            {
                faults.Warn(table, Field, $"{misfit}; if the unit is wrong, {Remedy}");
            }
        }

        return stated;
    }
}
