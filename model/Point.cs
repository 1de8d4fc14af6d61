namespace FreightMarket.Model;

/// <summary>A position: km east and north, or longitude and latitude.</summary>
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
