namespace FreightMarket.Solvers.Market.Tours;

internal static class Gains
{
    /// <summary>
    /// The tolerance, raised above the rounding error of sums of this size, so that noise never passes for a gain.
    /// </summary>
    public static double Least(double tolerance, double turnover) => tolerance + 5e-7 + (5e-12 * turnover);
}
