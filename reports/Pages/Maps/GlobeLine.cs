namespace FreightMarket.Reports.Pages.Maps;

/// <summary>Lays a line on the globe as RFC 7946 asks, where a segment is straight in longitude and latitude.</summary>
internal static class GlobeLine
{
    /// <summary>Over this many km, a straight segment is as long as the great circle to within 0.01%.</summary>
    private const double LongestKm = 100;

    /// <summary>The line's parts. They follow great circles, and none crosses the antimeridian.</summary>
    public static List<List<Point>> Parts(IEnumerable<Point> line)
    {
        Point[] points = [.. line.Select(point => point with { X = Math.IEEERemainder(point.X, 360) })];
        List<List<Point>> parts =
        [
            [points[0]],
        ];
        foreach (var next in points.Zip(points.Skip(1)).SelectMany(segment => Steps(segment.First, segment.Second)))
        {
            var last = parts[^1][^1];
            if (Math.Abs(next.X - last.X) > 180)
            {
                var edge = Math.CopySign(180, last.X);
                var share = last.X == edge ? 0 : (edge - last.X) / (next.X + (2 * edge) - last.X);
                var crossing = new Point(edge, double.Lerp(last.Y, next.Y, share));
                parts[^1].Add(crossing);
                parts.Add([crossing with { X = -edge }]);
            }

            parts[^1].Add(next);
        }

        return parts;
    }

    /// <summary>The points after the start, on the great circle to the end.</summary>
    private static IEnumerable<Point> Steps(Point from, Point to)
    {
        if (from.ArcTo(to) <= LongestKm)
        {
            return [to];
        }

        // The sum of two unit vectors points to the middle of the arc between them.
        var (a, b) = (Vector(from), Vector(to));
        var (x, y, z) = (a.X + b.X, a.Y + b.Y, a.Z + b.Z);
        var middle = new Point(Degrees(y, x), Degrees(z, double.Hypot(x, y)));
        return Steps(from, middle).Concat(Steps(middle, to));
    }

    private static double Degrees(double rise, double run) => Math.Round(180 * double.Atan2Pi(rise, run), 6);

    private static (double X, double Y, double Z) Vector(Point point)
    {
        var (east, north) = (double.SinCosPi(point.X / 180), double.SinCosPi(point.Y / 180));
        return (north.CosPi * east.CosPi, north.CosPi * east.SinPi, north.SinPi);
    }
}
