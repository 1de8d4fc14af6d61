using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>
/// A problem with one plain kind of vehicle that may make every drive, under hard windows or none, in whole numbers and
/// flat arrays. Its search rules out eight places at once, and is several times as fast as the search for fleets.
/// </summary>
internal sealed record ScaledProblem : ISearchSpace
{
    /// <summary>
    /// The cost of a forbidden drive, and the time from which all times are alike. Four of them still fit an int.
    /// </summary>
    public const int Huge = 1 << 28;

    /// <summary>The end of a window that has none.</summary>
    public const int Never = (1 << 30) + 1;

    public required IntegerScale Scale { get; init; }

    public required ScaledStop[] Stops { get; init; }

    public required int[] Vehicles { get; init; }

    public required int MostRoutes { get; init; }

    public required LegMatrix Costs { get; init; }

    /// <summary>Null where no window can bind.</summary>
    public LegMatrix? Times { get; init; }

    public required int[][] Neighbours { get; init; }

    public SearchTraits Traits => new() { HasWindows = Scale.HasWindows, DistrictStops = 250 };

    public int Count => Stops.Length;

    /// <summary>
    /// Returns null if a route costs more than its legs, or whole numbers are too coarse for its times.
    /// </summary>
    public static ScaledProblem? Of(RouteTimetable timetable, int[] sites, CancellationToken cancellation)
    {
        var scale = new IntegerScale(timetable, sites, cancellation);
        if (scale.NeedsTimetable)
        {
            return null;
        }

        int Site(int stop) => stop < sites.Length ? sites[stop] : timetable.Type.Depot;
        var costs = new LegMatrix(
            sites.Length,
            (from, to) => scale.Cost(timetable.Leg(Site(from), Site(to))),
            cancellation
        );
        var times = scale.HasWindows
            ? new LegMatrix(
                sites.Length,
                (from, to) => scale.Duration(timetable.LenientMinutes(Site(from), Site(to))),
                cancellation
            )
            : null;
        ScaledStop[] stops = [.. sites.Select(scale.Stop)];
        var neighbours = NearestStops.Of(
            Array.ConvertAll(sites, site => timetable.Problem.Stops[site]),
            (from, to) => costs[from, to],
            scale.HasWindows ? NearestStops.UsualGapWeight * scale.PerCost : 0,
            cancellation
        );
        var vehicles = Math.Min(timetable.Type.Count, stops.Length);
        return new ScaledProblem
        {
            Scale = scale,
            Stops = stops,
            Vehicles = [vehicles],
            MostRoutes = vehicles,
            Costs = costs,
            Times = times?.Matches(costs) == true ? costs : times,
            Neighbours = neighbours,
        };
    }

    public int JobOf(int stop) => stop;

    public double Distance(int from, int to) => Costs[from, to];

    public JobOutline OutlineOf(int job) =>
        new(Stops[job].Quantity, Costs[Costs.Depot, job], Stops[job].From, Stops[job].To, Stops[job].OperationCost);

    public int FewestRoutes() =>
        (int)Math.Ceiling(Stops.Sum(stop => (double)stop.Quantity) / Math.Max(1, Scale.Capacity));

    public AnnealingSchedule ScheduleFor(RoutePlan plan)
    {
        var legs = plan.Routes.SelectMany(route =>
            route.Stops.Prepend(Costs.Depot).Zip(route.Stops.Append(Costs.Depot), Distance)
        );
        var usualLoad = Math.Max(1, Stops.Average(stop => (double)stop.Quantity));
        return new(
            Cooling.Usual,
            legs.Where(leg => leg > 0).DefaultIfEmpty(Scale.PerCost),
            usualLoad,
            Scale.CostOfTime
        );
    }

    public ISearchSpace Among(int[] stops, int[] vehicles)
    {
        var costs = Costs.Among(stops);
        var routes = Math.Min(vehicles[0], stops.Length);
        return this with
        {
            Stops = Array.ConvertAll(stops, stop => Stops[stop]),
            Vehicles = [routes],
            MostRoutes = routes,
            Costs = costs,
            Times = Times == Costs ? costs : Times?.Among(stops),
            Neighbours = NearestStops.Among(Neighbours, stops),
        };
    }

    public ISearchSpace WithMostRoutes(int routes) => this with { MostRoutes = routes };

    public ISearchSpace WithGapsAllowed() => this;

    public WorkingPlan Load(PlannedRoute[] routes, int spare, Rng rng) =>
        new PlainPlan(this, routes, Math.Min(MostRoutes, routes.Length + spare), rng);
}
