using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>The km in a link table's unit of length, and the km/h in its unit of speed.</summary>
/// <param name="IsStated">False where km are only assumed.</param>
internal sealed record GmnsUnits(double Km, double Kmh, bool IsStated)
{
    private const double KmhPerMetreASecond = 3.6;

    /// <summary>The scenario's unit of length goes before that of the config.csv beside the links.</summary>
    public static GmnsUnits Of(TravelSettings travel, string? linkFile, Faults faults)
    {
        var config = linkFile is null ? null : ConfigBeside(linkFile, faults);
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

    private static GmnsConfig? ConfigBeside(string linkFile, Faults faults)
    {
        var path = Path.Combine(Path.GetDirectoryName(linkFile) ?? "", "config.csv");
        if (!File.Exists(path))
        {
            return null;
        }

        // Some other program's config.csv may lie there.
        var cells = TextFile.Read(path).Split([',', ';', '\t', '\n']).Select(Spelling.Bare);
        return cells.Any(cell => cell is "longlength" or "speed")
            ? new Binder(faults).BindTable<GmnsConfig>(path, "config").ElementAtOrDefault(0)
            : null;
    }
}
