using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Retail.Search.Fleets;

namespace FreightMarket.Solvers.Retail.Search;

/// <summary>
/// The plan that a search changes in place. Each route is a ring through a start of its own. A position is a stop or a
/// start, and stands for the drive that leaves it, so the places to insert a stop are one flat array. All of it lies in
/// one pinned block, which a single copy saves or restores.
/// </summary>
internal abstract unsafe class LinkedRoutes
{
    public const int None = -1;

    private readonly byte[] _block;
    private readonly byte[] _saved;
    private int _carved;
    private Totals _totals;
    private Totals _savedTotals;

    /// <summary>A subclass says how many bytes of the block it will <see cref="Carve"/>.</summary>
    protected LinkedRoutes(ScaledProblem problem, int routes, int bytesPerPosition, int bytesPerRoute)
    {
        Problem = problem;
        Stops = problem.Stops;
        Count = routes;
        FirstStart = problem.Costs.Depot;
        Positions = FirstStart + LegMatrix.Padded(routes);
        var bytes =
            (Positions * ((3 * sizeof(int)) + bytesPerPosition))
            + (LegMatrix.Padded(routes) * (sizeof(int) + bytesPerRoute));
        _block = GC.AllocateArray<byte>(bytes, pinned: true);
        _saved = new byte[bytes];
        Next = Carve<int>(Positions);
        Previous = Carve<int>(Positions);
        RouteOf = Carve<int>(Positions);
        Size = Carve<int>(routes);
        for (var position = 0; position < Positions; position++)
        {
            var isStart = position >= FirstStart && position < FirstStart + routes;
            Next[position] = Previous[position] = position;
            RouteOf[position] = isStart ? position - FirstStart : None;
        }
    }

    public ScaledProblem Problem { get; }

    /// <summary>The routes, empty ones included.</summary>
    public int Count { get; }

    /// <summary>The position of route 0's start; the others follow.</summary>
    public int FirstStart { get; }

    public int Positions { get; }

    public int* Next { get; }

    /// <summary>A removed stop keeps the position that it came after.</summary>
    public int* Previous { get; }

    public int* RouteOf { get; }

    public int* Size { get; }

    public double Cost => _totals.Legs + Extra;

    /// <summary>The load above the capacity, over all routes.</summary>
    public long Overload
    {
        get => _totals.Overload;
        protected set => _totals.Overload = value;
    }

    /// <summary>
    /// The time that vehicles would have to travel back to meet their windows (Nagata, Bräysy and Dullaert).
    /// </summary>
    public long Warp
    {
        get => _totals.Warp;
        protected set => _totals.Warp = value;
    }

    public Penalties Penalties { get; set; } = Penalties.Forbidding;

    public double PricedCost =>
        Cost + (Overload == 0 ? 0 : Penalties.Overload * Overload) + (Warp == 0 ? 0 : Penalties.Warp * Warp);

    /// <summary>
    /// How much of the cost that removals have added since the last save may go again when the stops come back.
    /// </summary>
    public abstract double Recoverable { get; }

    /// <summary>The length of the array that <see cref="CopyLinks"/> fills.</summary>
    public virtual int LinkCount => Positions;

    protected ScaledStop[] Stops { get; }

    /// <summary>The cost of the legs, where it is kept in whole numbers.</summary>
    protected ref long Legs => ref _totals.Legs;

    /// <summary>What removals have added to it since the last save.</summary>
    protected ref long Detours => ref _totals.Detours;

    /// <summary>What the routes cost besides.</summary>
    protected ref double Extra => ref _totals.Extra;

    /// <summary>
    /// The plan's routes, and some spare ones where the fleet has them. A route that breaks a window is left empty.
    /// </summary>
    public static LinkedRoutes Of(ScaledProblem problem, PlannedRoute[] routes, int spare, Rng rng)
    {
        // A fleet may trade each large vehicle for two small ones.
        var count = Math.Min(problem.MostRoutes, routes.Length + spare + (problem.Fleet is null ? 0 : routes.Length));
        LinkedRoutes linked = problem switch
        {
            { Fleet: not null } => new FleetRoutes(problem, count, rng),
            { NeedsTimetable: true } => new TimetabledRoutes(problem, count),
            _ => new WindowedRoutes(problem, count),
        };
        for (var route = 0; route < count; route++)
        {
            linked.Load(route, route < routes.Length ? routes[route] : new PlannedRoute(0));
        }

        linked.Settle();
        linked.Save();
        return linked;
    }

    /// <summary>
    /// The position after which the stop adds the least, if that is under the bound and within the rules.
    /// </summary>
    public abstract int BestPosition(int stop, double bound, int barred = None);

    /// <summary>
    /// Brings a route's times up to date after removals or <see cref="Link"/>, and says whether they are allowed.
    /// </summary>
    public abstract bool Retime(int route);

    /// <summary>Makes <see cref="Cost"/> exact, where insertions have only estimated it.</summary>
    public virtual void Settle() { }

    /// <summary>Takes out the stops that keep a rebuilt route from being driven, and adds them to the list.</summary>
    public virtual void Trim(List<int> dropped) { }

    public virtual void Save()
    {
        _totals.Detours = 0;
        _savedTotals = _totals;
        _block.AsSpan().CopyTo(_saved);
    }

    public virtual void Restore()
    {
        _totals = _savedTotals;
        _saved.AsSpan().CopyTo(_block);
    }

    public abstract void Remove(int stop);

    public abstract void Insert(int stop, int position);

    /// <summary>Takes a route's stops out in their order, to be linked anew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual Span<int> Unlink(int route, Span<int> buffer)
    {
        var start = FirstStart + route;
        var count = 0;
        for (var stop = Next[start]; stop != start; stop = Next[stop])
        {
            buffer[count++] = stop;
        }

        return buffer[..count];
    }

    /// <summary>Fills a route that is empty or unlinked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Link(int route, ReadOnlySpan<int> stops)
    {
        var last = FirstStart + route;
        for (var index = 0; index <= stops.Length; index++)
        {
            var position = index < stops.Length ? stops[index] : FirstStart + route;
            Next[last] = position;
            Previous[position] = last;
            RouteOf[position] = route;
            last = position;
        }

        Size[route] = stops.Length;
    }

    /// <summary>The start of a route without stops, or <see cref="None"/>.</summary>
    public int EmptyStart()
    {
        var route = new Span<int>(Size, Count).IndexOf(0);
        return route >= 0 ? FirstStart + route : None;
    }

    /// <summary>Whether the stop alone would make a route that keeps its windows.</summary>
    public abstract bool FitsAlone(int stop, int start);

    /// <summary>Copies each position's successor, from which <see cref="PlanOf"/> can rebuild the plan later.</summary>
    public virtual void CopyLinks(int[] links) => new Span<int>(Next, Positions).CopyTo(links);

    public RoutePlan PlanOf(int[] links, double cost)
    {
        var routes = new List<PlannedRoute>();
        var route = new List<int>();
        var served = new bool[Problem.Count];
        for (var start = FirstStart; start < FirstStart + Count; start++)
        {
            route.Clear();
            for (var stop = links[start]; stop != start; stop = links[stop])
            {
                route.Add(stop);
                served[stop] = true;
            }

            routes.Add(Planned(links, start, route));
        }

        return new RoutePlan(
            [.. routes.Where(stops => stops.Length > 0)],
            [.. Enumerable.Range(0, served.Length).Where(stop => !served[stop])],
            cost
        );
    }

    /// <summary>Fills an empty route, unless that breaks a rule.</summary>
    protected abstract void Load(int route, PlannedRoute planned);

    protected virtual PlannedRoute Planned(int[] links, int start, List<int> stops) => new(0, stops.ToArray());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Attach(int stop, int position)
    {
        var after = Next[position];
        Next[position] = stop;
        Previous[after] = stop;
        Next[stop] = after;
        Previous[stop] = position;
        Size[RouteOf[stop] = RouteOf[position]]++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Detach(int stop)
    {
        var before = Previous[stop];
        var after = Next[stop];
        Next[before] = after;
        Previous[after] = before;
        Size[RouteOf[stop]]--;
        RouteOf[stop] = None;
    }

    /// <summary>Takes the next array out of the pinned block.</summary>
    protected T* Carve<T>(int count)
        where T : unmanaged
    {
        var cells = (T*)((byte*)Unsafe.AsPointer(ref _block[0]) + _carved);
        _carved += LegMatrix.Padded(count) * sizeof(T);
        return _carved <= _block.Length
            ? cells
            : throw new InvalidOperationException("the block is smaller than its arrays");
    }

    private struct Totals
    {
        public long Legs;
        public long Overload;
        public long Warp;
        public long Detours;
        public double Extra;
    }
}
