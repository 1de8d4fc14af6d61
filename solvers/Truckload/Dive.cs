namespace FreightMarket.Solvers.Truckload;

/// <summary>Turns the relaxation into a plan: fixes the trips that it is surest of, prices again for the rest, and repeats.</summary>
internal static class Dive
{
    private const double Whole = 1e-6;

    public static Plan From(ColumnGeneration relaxation, Plan plan, long stepsEach)
    {
        var share = Dbg.P("DS", 0.1);
        while (relaxation.Solution.Count > 0)
        {
            var fractional = relaxation.Solution.Where(column => Fraction(column.Trucks) > Whole).OrderByDescending(column => Fraction(column.Trucks)).ToList();
            var taken = 0L;
            if (fractional.Count == 0 || Dbg.P("FLOOR", 1) > 0)
            {
                taken = relaxation.Solution.Sum(column => (long)plan.Take(column.Move, (int)(column.Trucks + Whole)));
            }

            var quota = Math.Max(1, (int)(share * fractional.Sum(column => Fraction(column.Trucks))));
            taken += fractional.Where(column => plan.Take(column.Move, Dbg.P("FLOOR", 1) > 0 ? 1 : (int)column.Trucks + 1) > 0).Take(quota).Count();
            if (taken == 0 || fractional.Count == 0)
            {
                break;
            }

            relaxation.Restrict(plan.Left);
            relaxation.Run(Dbg.P("DT", 1e-3), (int)Dbg.P("DR", 3), stepsEach);
        }

        return plan.WithDirectTrips();
    }

    private static double Fraction(double trucks) => trucks - Math.Floor(trucks + Whole);
}
