namespace FreightMarket.Model.Travel;

/// <summary>Drives computed from coordinates.</summary>
internal sealed record TravelFormula(
    TravelMetric Metric,
    double SpeedKmh,
    double Detour,
    double ChargePerKm,
    double Toll
)
{
    public Point[] Points { get; init; } = [];

    public bool[] InCordon { get; init; } = [];

    public Drive Between(int from, int to) => Between(Points[from], Points[to], InCordon[to] && !InCordon[from]);

    public Drive Between(Point from, Point to, bool entersCordon)
    {
        var km =
            Detour
            * Metric switch
            {
                TravelMetric.Manhattan => from.BlocksTo(to),
                TravelMetric.GreatCircle => from.ArcTo(to),
                _ => from.StraightTo(to),
            };
        return new Drive(km / SpeedKmh * 60, km, (km * ChargePerKm) + (entersCordon ? Toll : 0));
    }
}
