namespace FreightMarket.Model.Network;

/// <summary>The unit of a network file's link lengths.</summary>
internal enum LengthUnit
{
    Km,
    M,
    Mi,
    Ft,
}

/// <summary>The unit of a network file's free-flow times.</summary>
internal enum TimeUnit
{
    Minutes,
    Seconds,
    Hours,
    Centihours,
}

/// <summary>The unit of a network file's node coordinates.</summary>
internal enum CoordinateUnit
{
    Km,
    M,
    Mi,
    Ft,
    Degrees,
}

/// <summary>Converts a network file's units to km and minutes.</summary>
internal static class Units
{
    private const double KmPerMile = 1.609344;
    private const double KmPerFoot = 0.0003048;

    /// <summary>A unit as files name it; null for any other word.</summary>
    public static LengthUnit? LengthNamed(string? name) =>
        name?.ToLowerInvariant() switch
        {
            "km" or "kilometer" or "kilometers" or "kilometre" or "kilometres" => LengthUnit.Km,
            "m" or "meter" or "meters" or "metre" or "metres" => LengthUnit.M,
            "mi" or "mile" or "miles" => LengthUnit.Mi,
            "ft" or "foot" or "feet" => LengthUnit.Ft,
            _ => null,
        };

    public static double Km(this LengthUnit unit) =>
        unit switch
        {
            LengthUnit.M => 0.001,
            LengthUnit.Mi => KmPerMile,
            LengthUnit.Ft => KmPerFoot,
            _ => 1,
        };

    /// <summary>Speeds are in mph beside miles and feet, and in km/h beside metric lengths.</summary>
    public static double SpeedKmh(this LengthUnit unit) => unit is LengthUnit.Mi or LengthUnit.Ft ? KmPerMile : 1;

    public static double Minutes(this TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Seconds => 1.0 / 60,
            TimeUnit.Hours => 60,
            TimeUnit.Centihours => 0.6,
            _ => 1,
        };

    /// <summary>A position in km; degrees stay as they are.</summary>
    public static Point Convert(this CoordinateUnit unit, Point position)
    {
        var scale = unit switch
        {
            CoordinateUnit.M => 0.001,
            CoordinateUnit.Mi => KmPerMile,
            CoordinateUnit.Ft => KmPerFoot,
            _ => 1,
        };
        return new Point(position.X * scale, position.Y * scale);
    }
}
