namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// Temperatures and prices in proportion to a problem's own legs and quantities, so that its units change nothing.
/// </summary>
internal sealed class AnnealingSchedule
{
    /// <summary>The first and last temperatures, in mean legs.</summary>
    private const double Hot = 0.5;
    private const double Cold = 0.015;
    private const double LongestLegInMedians = 10;
    private const double ShareWithinCapacity = 0.15;
    private const double ShareOnTime = 0.2;

    private const double PenaltyStep = 1.06;

    /// <summary>
    /// A fleet with windows freezes sooner, since fewer vehicles can take each stop, so it runs hotter.
    /// </summary>
    private const double HotWithFleet = 1.5;
    private const double ColdWithFleet = 0.03;
    private const double ShareOnTimeWithFleet = 0.05;

    private readonly double _meanLeg;
    private readonly double _stakes;
    private readonly double _hot = Hot;
    private readonly double _cold = Cold;
    private readonly double _shareOnTime = ShareOnTime;

    /// <param name="legs">The costs of the legs of any reasonable plan. At least one must be above 0.</param>
    /// <param name="usualLoad">The load of a usual job, in the unit in which overload is counted.</param>
    /// <param name="costOfTime">What a unit of time usually costs.</param>
/// <param name="vehicleShare">What that plan pays for vehicles, for each of its legs.</param>
    public AnnealingSchedule(IEnumerable<double> legs, double usualLoad, double costOfTime, bool hasFleetWithWindows, double vehicleShare = 0)
    {
        if (hasFleetWithWindows)
        {
            _hot = Tune.Hot;
            _cold = Tune.Cold;
            _shareOnTime = Tune.OnTime;
        }

        // A few huge legs must not heat the whole search.
        double[] sorted = [.. legs.Where(leg => leg > 0).Order()];
        var most = LongestLegInMedians * sorted[sorted.Length / 2];
        _meanLeg = sorted.Average(leg => Math.Min(leg, most));
        
        // Breaking a rule may save a whole vehicle, so the first penalties must be of that size too.
        _stakes = 1 + (vehicleShare / _meanLeg);
        First = new Penalties(2 * _meanLeg * _stakes / usualLoad, costOfTime * _stakes);
    }

    /// <summary>The penalties to start from.</summary>
    public Penalties First { get; }

    /// <summary>The temperature when this share of the cooling is done.</summary>
    public double Temperature(double share) => _meanLeg * _hot * Math.Pow(_cold / _hot, Math.Min(1, share));

    /// <summary>
    /// How one of several first plans is annealed. A short run has no time to adjust its penalties, and where vehicles
    /// are dear it is hard to say how hot it should start, so the runs differ in both.
    /// </summary>
    public (double Hot, Penalties Penalties) ForFounder(int founder)
    {
        var strictness = Math.Pow(4, founder % 3);
        return (Temperature(0) * Math.Pow(4 * _stakes, founder % 4 / 3.0), new(First.Overload * strictness, First.Warp * strictness));
    }

    /// <summary>A penalty rises while too small a share of the plans keeps its rule, and falls otherwise.</summary>
    public Penalties Adjust(Penalties now, double withinCapacity, double onTime) =>
        new(
            Step(now.Overload, First.Overload, withinCapacity < (Tune.D > 0 ? Tune.D : ShareWithinCapacity)),
            Step(now.Warp, First.Warp, onTime < _shareOnTime)
        );

    private double Step(double penalty, double first, bool rises) =>
        Math.Clamp(rises ? penalty * PenaltyStep : penalty / PenaltyStep, first / 10 / _stakes, first * 1e6);
}
