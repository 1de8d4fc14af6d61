namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// Turns the relaxation into a plan: fixes the trips that it is surest of, prices again for the rest, and repeats.
/// </summary>
internal static class Dive
{
    private const double IntegerTolerance = 1e-6;

    /// <summary>Of the fractions, the share that one step rounds up.</summary>
    private const double RoundedShare = 0.1;

    public static TripPlan From(ColumnGeneration relaxation, TripPlan plan, StopRule eachPricing)
    {
        while (relaxation.Solution.Count > 0)
        {
            var fractional = relaxation
                .Solution.Where(column => Fraction(column.Trucks) > IntegerTolerance)
                .OrderByDescending(column => Fraction(column.Trucks))
                .ToList();
            var taken = relaxation.Solution.Sum(column =>
                (long)plan.Take(column.Move, (int)(column.Trucks + IntegerTolerance))
            );
            var quota = Math.Max(1, (int)(RoundedShare * fractional.Sum(column => Fraction(column.Trucks))));
            taken += fractional.Where(column => plan.Take(column.Move, 1) > 0).Take(quota).Count();
            if (taken == 0 || fractional.Count == 0)
            {
                break;
            }

            relaxation.Restrict(plan.Left);
            relaxation.Run(tolerance: 1e-3, rounds: 3, eachPricing);
        }

        return plan.WithDirectTrips();
    }

    private static double Fraction(double trucks) => trucks - Math.Floor(trucks + IntegerTolerance);
}
