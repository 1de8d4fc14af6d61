namespace FreightMarket.Reports.Pages.Maps;

/// <summary>A round cordon in a map's coordinates, which on the globe are degrees.</summary>
internal sealed class CordonRing(Point centre, double radiusKm, bool onGlobe)
{
    private const int Corners = 72;

    private readonly Point _scale = MapScale.At(centre.Y, onGlobe);

    private double North => radiusKm / _scale.Y;

    private double East => radiusKm / _scale.X;

    public IEnumerable<Point> Outline() => Arc(0, 2);

    /// <summary>The part of the ring that the shortest way between two points outside follows, if any.</summary>
    public IEnumerable<Point> WayRound(Point from, Point to)
    {
        var (start, startToTangent) = Bearing(from);
        var (end, endToTangent) = Bearing(to);
        var between = Math.IEEERemainder(end - start, 2);
        var along = Math.Abs(between) - startToTangent - endToTangent;
        return along > 0 ? Arc(start + Math.CopySign(startToTangent, between), Math.CopySign(along, between)) : [];
    }

    /// <summary>In half turns: the direction of a point, and from there to where its tangents touch.</summary>
    private (double Direction, double ToTangent) Bearing(Point point)
    {
        var east = (point.X - centre.X) / East;
        var north = (point.Y - centre.Y) / North;
        return (double.Atan2Pi(north, east), double.AcosPi(Math.Min(1, 1 / double.Hypot(east, north))));
    }

    private IEnumerable<Point> Arc(double start, double halfTurns)
    {
        var steps = (int)Math.Ceiling(Math.Abs(halfTurns) * Corners / 2);
        return Enumerable
            .Range(0, steps + 1)
            .Select(step => double.SinCosPi(start + (halfTurns * step / steps)))
            .Select(turn => new Point(centre.X + (East * turn.CosPi), centre.Y + (North * turn.SinPi)));
    }
}
