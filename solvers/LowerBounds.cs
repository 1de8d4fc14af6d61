namespace FreightMarket.Solvers;

/// <summary>A solver claimed that no plan is better than some bound, and a plan is.</summary>
internal sealed class WrongBoundException(string fault)
    : Exception($"{fault}; this is a fault in the solver, not in the scenario");

/// <summary>Holds a solver's bound against a plan, so that a wrong bound never prints as a gap of 0.</summary>
internal static class LowerBounds
{
    /// <summary>The relative tolerance of the LP and MIP solvers.</summary>
    private const double Rounding = 1e-6;

    /// <summary>
    /// The bound to report. One that passes the cost by rounding alone becomes the cost, and any higher one throws.
    /// </summary>
    public static double Verified(double bound, double cost, string subject)
    {
        if (!(bound <= cost + (Rounding * Math.Max(1, cost))))
        {
            throw new WrongBoundException(
                $"the lower bound of {subject} is {bound:0.######}, but a plan costs {cost:0.######}"
            );
        }

        // No cost is negative, so 0 is always a bound.
        return Math.Clamp(bound, 0, cost);
    }

    /// <summary>
    /// The upper bound on a profit to report. The bound must come from exact arithmetic, so the only rounding allowed
    /// is in the sums of the profit, whose size is the turnover.
    /// </summary>
    public static double VerifiedUpper(double bound, double profit, double turnover, string subject) =>
        bound >= profit - (1e-9 * Math.Max(1, turnover))
            ? Math.Max(bound, profit)
            : throw new WrongBoundException(
                $"the upper bound of {subject} is {bound:0.######}, but a plan earns {profit:0.######}"
            );
}
