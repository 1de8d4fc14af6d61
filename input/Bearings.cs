namespace FreightMarket.Input;

/// <summary>Directions in degrees clockwise from north, between points on the globe that lie near each other.</summary>
internal static class Bearings
{
    public static double Of(Point from, Point to) =>
        double.RadiansToDegrees(Math.Atan2((to.X - from.X) * Math.Cos(double.DegreesToRadians(from.Y)), to.Y - from.Y));

    /// <summary>The angle between two directions, from 0 to 180.</summary>
    public static double Apart(double one, double other) => Math.Abs(Math.IEEERemainder(one - other, 360));
}
