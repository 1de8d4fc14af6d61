namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>
/// Turns a problem's numbers into whole ones. The factors are powers of ten, so decimals stay exact. Other times are
/// rounded to the safe side, so a route that is on time here is on time in truth.
/// </summary>
internal sealed class IntegerScale
{
    /// <summary>The error of a product that should have been whole.</summary>
    private const double Noise = 1e-6;

    private const double LeastUnitsPerLeg = 1_000;

    private readonly double _perQuantity;
    private readonly double _horizon;

    public IntegerScale(RouteTimetable timetable, int[] sites, CancellationToken cancellation)
    {
        Timetable = timetable;
        var problem = timetable.Problem;
        var type = timetable.Type;
        RoutingStop[] stops = [.. sites.Select(site => problem.Stops[site])];
        var (usualLeg, longestLeg) = MeasureLegs(timetable, [.. sites, type.Depot], cancellation);

        // A few huge legs must not flatten all others, so past some size they all cost the same.
        PerCost = Math.Max(
            PowerOfTen(ScaledProblem.Huge / 2 / Math.Max(longestLeg, usualLeg)),
            PowerOfTen(LeastUnitsPerLeg / usualLeg)
        );

        // A deadline that no route can reach is ignored, so that it does not coarsen the scale for the others.
        var lastReturn =
            stops.Select(stop => stop.From).Append(type.Opens).Max()
            + stops.Sum(stop => stop.Operation + longestLeg)
            + longestLeg;
        var lateCosts = problem.SoftWindows && problem.LatePenalty > 0;
        var ends = stops
            .Select(stop => stop.To)
            .Where(end => end < lastReturn && (!problem.SoftWindows || lateCosts))
            .ToList();
        var deadlines = ends.Append(type.Closes).Where(end => end < lastReturn).ToList();
        _horizon = deadlines.DefaultIfEmpty(type.Opens).Max();
        PerMinute = PowerOfTen((ScaledProblem.Huge - 1) / Math.Max(_horizon - type.Opens, usualLeg));
        PerCost = Math.Min(PerCost, Math.Max(PerMinute, PowerOfTen(100 * LeastUnitsPerLeg / usualLeg)));
        var waitCosts = problem.EarlyPenalty > 0 && stops.Any(stop => stop.From > type.Opens);
        HasWindows = deadlines.Count > 0 || waitCosts;
        NeedsTimetable =
            type.Travel.GoesByClock
            || waitCosts
            || (lateCosts && ends.Count > 0)
            || (HasWindows && PerMinute * usualLeg < 100);

        _perQuantity = Math.Min(1e10, PowerOfTen(1e17 / Math.Max(1, stops.Sum(stop => stop.Quantity))));
        Capacity = (long)Math.Min(2e17, Math.Floor((type.Capacity[0] + (Limits.Slack / 4)) * _perQuantity));
        Closes = Deadline(type.Closes);
    }

    public RouteTimetable Timetable { get; }

    /// <summary>Whole units in a minute of cost.</summary>
    public double PerCost { get; }

    /// <summary>Whole units of time in a minute.</summary>
    public double PerMinute { get; }

    /// <summary>Whole units of cost in one of time.</summary>
    public double CostOfTime => PerCost / PerMinute;

    public bool HasWindows { get; }

    /// <summary>Whether a route costs more than its legs, or whole numbers are too coarse for its times.</summary>
    public bool NeedsTimetable { get; }

    public long Capacity { get; }

    public int Closes { get; }

    public int Cost(double cost) =>
        double.IsFinite(cost) ? (int)Math.Min(Math.Round(cost * PerCost), ScaledProblem.Huge / 2) : ScaledProblem.Huge;

    public int Duration(double minutes) =>
        (int)Math.Clamp(Math.Ceiling((minutes * PerMinute) - Noise), 0, ScaledProblem.Huge);

    /// <summary>Times count from the earliest departure.</summary>
    public ScaledStop Stop(int site)
    {
        var problem = Timetable.Problem;
        var type = Timetable.Type;
        var stop = Timetable.Problem.Stops[site];
        return new ScaledStop(
            site,
            (long)Math.Round(stop.Quantity * _perQuantity),
            Duration(stop.Operation),
            Duration(stop.From - type.Opens),
            problem.SoftWindows && problem.LatePenalty == 0 ? ScaledProblem.Never : Deadline(stop.To),
            Timetable.OperationCost(site) * PerCost
        );
    }

    private static double PowerOfTen(double most) => Math.Pow(10, Math.Floor(Math.Log10(most)));

    /// <summary>The median of the sites' shortest drives, and the longest drive that is allowed.</summary>
    private static (double Usual, double Longest) MeasureLegs(
        RouteTimetable timetable,
        int[] sites,
        CancellationToken cancellation
    )
    {
        var shortest = new List<double>();
        var longest = 0.0;
        foreach (var from in sites)
        {
            cancellation.ThrowIfCancellationRequested();
            var least = double.PositiveInfinity;
            foreach (var to in sites)
            {
                var leg = timetable.Leg(from, to);
                if (leg is > Noise and < double.PositiveInfinity)
                {
                    least = Math.Min(least, leg);
                    longest = Math.Max(longest, leg);
                }
            }

            shortest.Add(least);
        }

        shortest = [.. shortest.Where(double.IsFinite).Order()];
        return (shortest.Count == 0 ? 1 : shortest[shortest.Count / 2], longest);
    }

    private int Deadline(double time) =>
        time > _horizon
            ? ScaledProblem.Never
            : (int)Math.Max(-1, Math.Floor(((time - Timetable.Type.Opens) * PerMinute) + Noise));
}
