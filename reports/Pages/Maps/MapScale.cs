namespace FreightMarket.Reports.Pages.Maps;

/// <summary>How long a unit of a map's coordinates is: a km on a plane, and a degree on the globe.</summary>
internal static class MapScale
{
    private const double KmPerDegree = 111.195;

    /// <summary>The km in a unit to the east and in a unit to the north, near a latitude.</summary>
    public static Point At(double latitude, bool onGlobe) =>
        onGlobe
            ? new(KmPerDegree * Math.Max(0.01, Math.Cos(double.DegreesToRadians(latitude))), KmPerDegree)
            : new(1, 1);
}
