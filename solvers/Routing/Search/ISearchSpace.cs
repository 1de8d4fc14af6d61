namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// Some stops of a problem, numbered from 0, laid out for a search. A job is a stop or a pair, and goes by the number
/// of its first stop. Once built, a space is only read, so threads share it.
/// </summary>
internal interface ISearchSpace
{
    /// <summary>The number of stops.</summary>
    int Count { get; }

    /// <summary>The vehicles of each type.</summary>
    int[] Vehicles { get; }

    int MostRoutes { get; }

    /// <summary>For each stop, some other stops, the nearest first.</summary>
    int[][] Neighbours { get; }

    SearchTraits Traits { get; }

    /// <summary>The job that a stop belongs to.</summary>
    int JobOf(int stop);

    /// <summary>How far apart two stops are, in any unit.</summary>
    double Distance(int from, int to);

    /// <summary>What the orders of insertion need to know of a job.</summary>
    JobOutline OutlineOf(int job);

    /// <summary>A number of routes that no plan which serves all stops can go below.</summary>
    int FewestRoutes();

    AnnealingSchedule ScheduleFor(RoutePlan plan);

    /// <summary>The space of some jobs alone, with their stops numbered in the given order.</summary>
    ISearchSpace Among(int[] stops, int[] vehicles);

    ISearchSpace WithMostRoutes(int routes);

    /// <summary>The same space, in which a route may keep forbidden drives at a high cost.</summary>
    ISearchSpace WithGapsAllowed();

    /// <summary>A plan of these routes to change in place, with room for some more routes.</summary>
    WorkingPlan Load(PlannedRoute[] routes, int spare, Rng rng);
}

/// <summary>What the search's strategy depends on.</summary>
internal sealed record SearchTraits
{
    public bool HasWindows { get; init; }

    /// <summary>Whether some drives are forbidden, so that stops may lie behind others.</summary>
    public bool IsSparse { get; init; }

    /// <summary>Whether vehicles differ in size or price.</summary>
    public bool IsMixed { get; init; }

    /// <summary>Whether vehicles differ in price, so that the fewest routes are seldom the cheapest.</summary>
    public bool PricesDiffer { get; init; }

    /// <summary>Whether a vehicle less is worth far more than any saving on the drives.</summary>
    public bool VehiclesComeFirst { get; init; }

    /// <summary>A large plan is cut into districts of at least so many stops.</summary>
    public required int DistrictStops { get; init; }

    /// <summary>About how much longer an iteration takes than one that moves single stops in constant time.</summary>
    public int WorkPerIteration { get; init; } = 1;
}

/// <summary>A job's size, its distance from the depot, its window, and the cost of its operations.</summary>
internal readonly record struct JobOutline(
    double Size,
    double Remoteness,
    double From,
    double To,
    double OperationCost
);
