namespace FreightMarket.Roads.Paths;

/// <summary>
/// On a street map, a drive may be found by Dijkstra's method or in a hierarchy, and both must give the same bits. So
/// links' figures are rounded to binary fractions, whose sums are exact in any order, and of two equally quick paths
/// the shorter costs less.
/// </summary>
internal static class StreetCosts
{
    /// <summary>The steps in a minute or a km. One is far finer than any map.</summary>
    private const double Steps = 1 << 24;

    private const double MinutesPerKm = 1.0 / (1 << 20);

    public static Drive Rounded(Drive link) => new(Rounded(link.Minutes), Rounded(link.Km), Rounded(link.Charge));

    public static double Of(double cost, Drive link) => Rounded(cost) + (link.Km * MinutesPerKm);

    private static double Rounded(double value) => Math.Round(value * Steps) / Steps;
}
