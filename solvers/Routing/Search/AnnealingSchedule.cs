namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// Temperatures and prices in proportion to a problem's own legs and quantities, so that its units change nothing.
/// </summary>
internal sealed class AnnealingSchedule
{
    private const double LongestLegInMedians = 10;
    private const double ShareWithinCapacity = 0.15;
    private const double PenaltyStep = 1.06;

    private readonly Cooling _cooling;
    private readonly double _meanLeg;

    /// <summary>How many times the cost of its legs a plan costs with its vehicles.</summary>
    private readonly double _stakes;

    /// <param name="legs">The costs of the legs of any reasonable plan, each above 0.</param>
    /// <param name="usualLoad">The load of a usual job, in the unit in which overload is counted.</param>
    /// <param name="costOfTime">What a unit of time usually costs.</param>
    /// <param name="vehiclesPerLeg">What that plan pays for its vehicles, divided among its legs.</param>
    public AnnealingSchedule(
        Cooling cooling,
        IEnumerable<double> legs,
        double usualLoad,
        double costOfTime,
        double vehiclesPerLeg = 0
    )
    {
        _cooling = cooling;

        // A few huge legs must not heat the whole search.
        double[] sorted = [.. legs.Order()];
        var most = LongestLegInMedians * sorted[sorted.Length / 2];
        _meanLeg = sorted.Average(leg => Math.Min(leg, most));

        // Breaking a rule may save a whole vehicle, so the first penalties must be of that size too.
        _stakes = 1 + (vehiclesPerLeg / _meanLeg);
        First = new Penalties(2 * _meanLeg * _stakes / usualLoad, costOfTime * _stakes);
    }

    /// <summary>The penalties to start from.</summary>
    public Penalties First { get; }

    /// <summary>The temperature when this share of the cooling is done.</summary>
    public double Temperature(double share) =>
        _meanLeg * _cooling.Hot * Math.Pow(_cooling.Cold / _cooling.Hot, Math.Min(1, share));

    /// <summary>
    /// How one of several first plans is annealed. A short run has no time to adjust its penalties, and where vehicles
    /// are dear it is hard to say how hot it should start, so the runs differ in both.
    /// </summary>
    public (double Hot, Penalties Penalties) ForFounder(int founder)
    {
        var strictness = Math.Pow(4, founder % 3);
        return (
            Temperature(0) * Math.Pow(4 * _stakes, founder % 4 / 3.0),
            new(First.Overload * strictness, First.Warp * strictness)
        );
    }

    /// <summary>A penalty rises while too small a share of the plans keeps its rule, and falls otherwise.</summary>
    public Penalties Adjust(Penalties now, double withinCapacity, double onTime) =>
        new(
            Step(now.Overload, First.Overload, withinCapacity < ShareWithinCapacity),
            Step(now.Warp, First.Warp, onTime < _cooling.ShareOnTime)
        );

    private double Step(double penalty, double first, bool rises) =>
        Math.Clamp(rises ? penalty * PenaltyStep : penalty / PenaltyStep, first / 10 / _stakes, first * 1e6);
}

/// <summary>The first and last temperatures in mean legs, and the share of plans that should be on time.</summary>
internal sealed record Cooling(double Hot, double Cold, double ShareOnTime)
{
    public static readonly Cooling Usual = new(0.5, 0.015, 0.2);

    /// <summary>
    /// A fleet with windows freezes sooner, since fewer vehicles can take each stop, so it runs hotter.
    /// </summary>
    public static readonly Cooling FleetWithWindows = new(1.5, 0.08, 0.05);

    /// <summary>Pairs with windows freeze sooner still, since each move changes a route in two places.</summary>
    public static readonly Cooling PairsWithWindows = new(5, 0.08, 0.15);

    /// <summary>Unless the number of routes is held to the least, so much heat only scatters a large plan.</summary>
    public static readonly Cooling ManyPairsByCost = new(1.5, 0.1, 0.15);
}
