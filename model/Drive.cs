namespace FreightMarket.Model;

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

    public Drive Then(Drive next) => new(Minutes + next.Minutes, Km + next.Km, Charge + next.Charge);

    public Drive Capped() => new(Math.Min(Minutes, Unreachable), Math.Min(Km, Unreachable), Charge);
}
