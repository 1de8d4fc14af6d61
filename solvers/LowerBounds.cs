namespace FreightMarket.Solvers;

/// <summary>A solver claimed that no plan costs less than some amount, and a plan does.</summary>
internal sealed class WrongBoundException(string message) : Exception(message);

/// <summary>Holds a solver's lower bound against a plan, so that a wrong one never prints as a gap of 0.</summary>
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
                $"the lower bound of {subject} is {bound:0.######}, but a plan costs {cost:0.######}; "
                    + "this is a fault in the solver, not in the scenario"
            );
        }

        // No cost is negative, so 0 is always a bound.
        return Math.Clamp(bound, 0, cost);
    }
}
