namespace FreightMarket.Model.Travel;

/// <summary>
/// A resolved location. <paramref name="Name"/> is the place's id, or the row's where it has its own location.
/// </summary>
internal sealed record Site(string Name)
{
    /// <summary>Km east and north, where known.</summary>
    public Point? Plane { get; init; }

    /// <summary>Longitude and latitude, where known.</summary>
    public Point? Globe { get; init; }

    /// <summary>Its row of the matrix or its node of the network; -1 where it has none.</summary>
    public int Index { get; init; } = -1;
}

internal readonly record struct Point(double X, double Y)
{
    private const double EarthRadiusKm = 6371.0088;

    public double StraightTo(Point other)
    {
        var east = other.X - X;
        var north = other.Y - Y;
        return Math.Sqrt((east * east) + (north * north));
    }

    public double BlocksTo(Point other) => Math.Abs(other.X - X) + Math.Abs(other.Y - Y);

    /// <summary>The great-circle km, with X as longitude and Y as latitude.</summary>
    public double ArcTo(Point other)
    {
        var north = Math.Sin(double.DegreesToRadians(other.Y - Y) / 2);
        var east = Math.Sin(double.DegreesToRadians(other.X - X) / 2);
        var shrink = Math.Cos(double.DegreesToRadians(Y)) * Math.Cos(double.DegreesToRadians(other.Y));
        return 2 * EarthRadiusKm * Math.Asin(Math.Min(1, Math.Sqrt((north * north) + (shrink * east * east))));
    }
}

/// <summary>
/// One vehicle's drive between two sites. <paramref name="Km"/> is 0 where the matrix has no distances, and
/// <paramref name="Charge"/> is the money that the policy takes.
/// </summary>
internal readonly record struct Drive(double Minutes, double Km, double Charge)
{
    /// <summary>
    /// Stands in for a missing leg or path, and caps huge ones: finite, so that sums and products with 0 stay numbers.
    /// </summary>
    public const double Unreachable = Limits.Magnitude;

    public static readonly Drive Impossible = new(Unreachable, Unreachable, 0);
}
