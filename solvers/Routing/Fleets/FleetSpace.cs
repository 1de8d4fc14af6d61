using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// A problem as the search for fleets and shipments sees it. Its sites are its stops and then the depots. Its matrices
/// are made only when a plan is loaded, so a very large problem can be searched district by district without them.
/// </summary>
internal sealed record FleetSpace : ISearchSpace
{
    /// <summary>
    /// Where shifts are short and few vehicles may serve a stop, stops whose windows lie far apart seldom trade places.
    /// </summary>
    private const double GapWeightOfSingleStops = 0.3;

    private readonly bool[][] _serves;
    private readonly Lazy<SearchType[]> _types;
    private readonly CancellationToken _cancellation;

    private FleetSpace(
        RoutingProblem problem,
        int[] stops,
        bool[][] serves,
        int[] vehicles,
        CancellationToken cancellation
    )
    {
        _serves = serves;
        _cancellation = cancellation;
        Problem = problem;
        Sites = [.. stops, .. problem.Types.SelectMany(type => new[] { type.Depot, type.Start, type.End }).Distinct()];
        Vehicles = Array.ConvertAll(vehicles, count => Math.Min(count, stops.Length));
        MostRoutes = Math.Min(Vehicles.Sum(), stops.Length);
        var numbers = stops.Index().ToDictionary(stop => stop.Item, stop => stop.Index);
        Stops = Array.ConvertAll(stops, stop => new SearchStop(
            problem.Stops[stop],
            numbers.GetValueOrDefault(problem.Partners[stop], -1),
            problem.EndsPair(stop)
        ));
        _types = new(() => SearchType.All(this, serves, cancellation));
    }

    public RoutingProblem Problem { get; }

    /// <summary>Each site's number in the problem.</summary>
    public int[] Sites { get; }

    public SearchStop[] Stops { get; }

    public SearchType[] Types => _types.Value;

    public FleetScale Scale { get; private init; } = null!;

    /// <summary>
    /// Whether a plan may keep gaps, at their cost. Otherwise its routes are trimmed until they have none.
    /// </summary>
    public bool KeepsGaps { get; private init; }

    /// <summary>Null unless the problem is small.</summary>
    public RoutePool? Pool { get; private init; }

    public int Count => Stops.Length;

    public int[] Vehicles { get; }

    public int MostRoutes { get; private init; }

    public int[][] Neighbours { get; private init; } = [];

    public SearchTraits Traits => Scale.Traits;

    private RoutingTravel[] Travels => field ??= [.. Problem.Types.Select(type => type.Travel).Distinct()];

    /// <param name="stops">Both stops of a pair, or neither.</param>
    /// <param name="serves">By type and then by stop of the problem: whether a route of that type may reach it.</param>
    public static FleetSpace Of(
        RoutingProblem problem,
        int[] stops,
        bool[][] serves,
        bool isSparse,
        CancellationToken cancellation
    )
    {
        var outline = new FleetSpace(problem, stops, serves, [], cancellation);
        var neighbours = NearestStops.Of(
            Array.ConvertAll(stops, stop => problem.Stops[stop]),
            outline.Distance,
            problem.Pairs.Length > 0 ? NearestStops.UsualGapWeight : GapWeightOfSingleStops,
            cancellation
        );
        return new FleetSpace(problem, stops, serves, Array.ConvertAll(problem.Types, type => type.Count), cancellation)
        {
            Neighbours = neighbours,
            Scale = new FleetScale(problem, stops, neighbours, isSparse),
            Pool = stops.Length <= RoutePool.MostStops ? new RoutePool(problem.Types.Length, stops.Length) : null,
        };
    }

    public int JobOf(int stop) => Stops[stop].EndsPair ? Stops[stop].Partner : stop;

    /// <summary>The minutes of the quickest vehicle.</summary>
    public double Distance(int from, int to)
    {
        var least = double.PositiveInfinity;
        foreach (var travel in Travels)
        {
            least = Math.Min(least, travel.Minutes(Sites[from], Sites[to]));
        }

        return least;
    }

    public JobOutline OutlineOf(int job)
    {
        var stop = Stops[job];
        var remoteness = Enumerable
            .Range(Count, Sites.Length - Count)
            .Select(depot => Distance(depot, job))
            .Where(minutes => minutes > 0)
            .DefaultIfEmpty()
            .Min();
        var apart = stop.Partner < 0 ? 0 : Distance(job, stop.Partner);
        return new(
            stop.Size.Weighed(Scale.Weights),
            remoteness + apart,
            stop.Visit.Earliest,
            Math.Min(stop.Visit.Latest, Limits.Magnitude),
            OperationCost: 0
        );
    }

    public int FewestRoutes()
    {
        var delivered = Stops.Aggregate(default(Load), (sum, stop) => sum + stop.FromDepot);
        return Problem.Types.Any(type => type.ReloadMinutes is not null)
            ? 1
            : Enumerable
                .Range(0, Load.MostMeasures)
                .Max(measure =>
                    (int)Math.Ceiling(delivered[measure] / Problem.Types.Max(type => type.MostLoad[measure]))
                );
    }

    public AnnealingSchedule ScheduleFor(RoutePlan plan)
    {
        var legs =
            from route in plan.Routes
            let timetable = Problem.Timetables[route.Type]
            let sites = route.Stops.Select(stop => Sites[stop])
            from leg in sites.Prepend(timetable.Type.Start).Zip(sites.Append(timetable.Type.End))
            let cost = timetable.Leg(leg.First, leg.Second)
                + (Scale.LeastPerMinute * timetable.Minutes(leg.First, leg.Second))
            where cost is > 0 and < double.PositiveInfinity
            select cost;
        var vehicles = Traits.VehiclesComeFirst ? 0 : plan.Routes.Sum(route => Problem.Types[route.Type].CostPerUse);
        var cooling =
            !Scale.HasDeadlines ? Cooling.Usual
            : !Scale.HasPairs ? Cooling.FleetWithWindows
            : Traits.VehiclesComeFirst || Count <= Traits.DistrictStops ? Cooling.PairsWithWindows
            : Cooling.ManyPairsByCost;
        return new(
            cooling,
            legs.DefaultIfEmpty(Scale.UsualCost),
            usualLoad: 1,
            Scale.UsualCost / Scale.UsualMinutes,
            vehicles / (Count + plan.Routes.Length)
        );
    }

    public ISearchSpace Among(int[] stops, int[] vehicles) =>
        new FleetSpace(Problem, Array.ConvertAll(stops, stop => Sites[stop]), _serves, vehicles, _cancellation)
        {
            Neighbours = NearestStops.Among(Neighbours, stops),
            Scale = Scale,
            KeepsGaps = KeepsGaps,
        };

    public ISearchSpace WithMostRoutes(int routes) => this with { MostRoutes = routes };

    public ISearchSpace WithGapsAllowed() => this with { KeepsGaps = true };

    // A fleet may trade each large vehicle for several small ones.
    WorkingPlan ISearchSpace.Load(PlannedRoute[] routes, int spare, Rng rng) =>
        new FleetPlan(this, routes, Math.Min(MostRoutes, (2 * routes.Length) + spare + 8), rng);
}

/// <summary>A stop as the search reads it.</summary>
internal readonly struct SearchStop(RoutingStop stop, int partner, bool endsPair)
{
    /// <summary>The stop's operation, within one window that spans all its windows.</summary>
    public readonly TimeSegment Visit = new(stop.Operation, 0, stop.From, stop.To);

    public readonly double Ready = stop.Ready;

    /// <summary>What the vehicle brings from its depot for this stop.</summary>
    public readonly Load FromDepot = partner < 0 ? stop.Delivery : default;

    /// <summary>What the vehicle takes from this stop to its depot.</summary>
    public readonly Load ToDepot = partner < 0 ? stop.Pickup : default;

    /// <summary>How the load on board changes at this stop.</summary>
    public readonly Load Change = stop.Pickup - stop.Delivery;

    /// <summary>The other stop of its pair, or -1.</summary>
    public readonly int Partner = partner;

    public readonly bool EndsPair = endsPair;

    /// <summary>The room that the stop's job takes.</summary>
    public Load Size => Partner < 0 ? Load.Max(FromDepot, ToDepot) : Load.Max(Change, default(Load) - Change);
}
