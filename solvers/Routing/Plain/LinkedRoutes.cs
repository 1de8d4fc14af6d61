using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>
/// Routes of one plain kind of vehicle, with their legs and loads. Each route is a ring through a start of its own. A
/// position is a stop or a start, and stands for the drive that leaves it, so the places to insert a stop are one flat
/// array. All of it lies in one pinned block, which a single copy saves or restores.
/// </summary>
internal abstract unsafe class LinkedRoutes
{
    public const int None = -1;

    /// <summary>No insertion costs this much.</summary>
    protected const int Dearest = (2 * ScaledProblem.Huge) + 1;

    /// <summary>The leg of a position that is in no route. It makes an insertion there the most costly.</summary>
    private const int NoLeg = -4 * ScaledProblem.Huge;

    private readonly byte[] _block;
    private readonly byte[] _saved;
    private readonly long* _loads;
    private int _carved;
    private Totals _totals;
    private Totals _savedTotals;

    /// <summary>A subclass says how many bytes of the block it will <see cref="Carve"/>.</summary>
    protected LinkedRoutes(ScaledProblem problem, int routes, int bytesPerPosition, int bytesPerRoute)
    {
        Problem = problem;
        Stops = problem.Stops;
        Costs = problem.Costs;
        Capacity = problem.Scale.Capacity;
        Count = routes;
        FirstStart = problem.Costs.Depot;
        Positions = FirstStart + LegMatrix.Padded(routes);
        var bytes =
            (Positions * ((4 * sizeof(int)) + bytesPerPosition))
            + (LegMatrix.Padded(routes) * (sizeof(int) + sizeof(long) + bytesPerRoute));
        _block = GC.AllocateArray<byte>(bytes, pinned: true);
        _saved = new byte[bytes];
        Next = Carve<int>(Positions);
        Previous = Carve<int>(Positions);
        RouteOf = Carve<int>(Positions);
        Size = Carve<int>(routes);
        Leg = Carve<int>(Positions);
        _loads = Carve<long>(routes);
        for (var position = 0; position < Positions; position++)
        {
            var isStart = position >= FirstStart && position < FirstStart + routes;
            Next[position] = Previous[position] = position;
            RouteOf[position] = isStart ? position - FirstStart : None;
            Leg[position] = isStart ? 0 : NoLeg;
        }
    }

    public ScaledProblem Problem { get; }

    /// <summary>The number of routes, empty ones included.</summary>
    public int Count { get; }

    /// <summary>The position of route 0's start; the others follow.</summary>
    public int FirstStart { get; }

    public int Positions { get; }

    public int* Next { get; }

    /// <summary>A removed stop keeps the position that it came after.</summary>
    public int* Previous { get; }

    public int* RouteOf { get; }

    public int* Size { get; }

    /// <summary>The cost of all legs.</summary>
    public long Legs
    {
        get => _totals.Legs;
        private set => _totals.Legs = value;
    }

    /// <summary>What removals have added to the legs since the last save.</summary>
    public long Detours
    {
        get => _totals.Detours;
        private set => _totals.Detours = value;
    }

    /// <summary>The load above the capacity, over all routes.</summary>
    public long Overload
    {
        get => _totals.Overload;
        private set => _totals.Overload = value;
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

    protected ScaledStop[] Stops { get; }

    protected LegMatrix Costs { get; }

    protected long Capacity { get; }

    /// <summary>The cost of the drive that leaves each position.</summary>
    protected int* Leg { get; }

    public void Save()
    {
        Detours = 0;
        _savedTotals = _totals;
        _block.AsSpan().CopyTo(_saved);
    }

    public void Restore()
    {
        _totals = _savedTotals;
        _saved.AsSpan().CopyTo(_block);
    }

    /// <summary>The start of a route without stops, or <see cref="None"/>.</summary>
    public int EmptyStart() => new Span<int>(Size, Count).IndexOf(0) is >= 0 and var route ? FirstStart + route : None;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int stop)
    {
        var before = Previous[stop];
        var after = Next[stop];
        var leg = Costs[before, after];
        var change = leg - Leg[before] - Leg[stop];
        Legs += change;
        Detours += Branchless.Max(change, 0);
        Leg[before] = leg;
        Leg[stop] = NoLeg;
        AddLoad(RouteOf[stop], -Stops[stop].Quantity);
        Next[before] = after;
        Previous[after] = before;
        Size[RouteOf[stop]]--;
        RouteOf[stop] = None;
    }

    /// <summary>Takes a route's stops out in their order, to be linked anew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Unlink(int route, Span<int> buffer)
    {
        var start = FirstStart + route;
        var count = 0;
        Legs -= Leg[start];
        for (var stop = Next[start]; stop != start; stop = Next[stop])
        {
            Legs -= Leg[buffer[count++] = stop];
        }

        AddLoad(route, -_loads[route]);
        return buffer[..count];
    }

    /// <summary>Fills a route that is empty or unlinked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Link(int route, ReadOnlySpan<int> stops)
    {
        var last = FirstStart + route;
        var load = 0L;
        for (var index = 0; index <= stops.Length; index++)
        {
            var position = index < stops.Length ? stops[index] : FirstStart + route;
            load += index < stops.Length ? Stops[position].Quantity : 0;
            Legs += Leg[last] = Costs[last, position];
            Next[last] = position;
            Previous[position] = last;
            RouteOf[position] = route;
            last = position;
        }

        Size[route] = stops.Length;
        AddLoad(route, load);
    }

    /// <summary>Puts a stop after a position, and brings the legs and loads up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Attach(int stop, int position)
    {
        var after = Next[position];
        var into = Unsafe.Add(ref Costs.Into(stop), Costs.Column(position));
        var outOf = Unsafe.Add(ref Costs.OutOf(stop), Costs.Column(after));
        Legs += into + outOf - Leg[position];
        Leg[position] = into;
        Leg[stop] = outOf;
        AddLoad(RouteOf[position], Stops[stop].Quantity);
        Next[position] = stop;
        Previous[after] = stop;
        Next[stop] = after;
        Previous[stop] = position;
        Size[RouteOf[stop] = RouteOf[position]]++;
    }

    /// <summary>What it costs to overload a route by one more stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double OverloadCost(int route, long quantity)
    {
        var over = _loads[route] + quantity - Capacity;
        return over <= 0 || quantity == 0 ? 0 : Penalties.Overload * Math.Min(over, quantity);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLoad(int route, long quantity)
    {
        Overload +=
            Branchless.AboveZero(_loads[route] + quantity - Capacity) - Branchless.AboveZero(_loads[route] - Capacity);
        _loads[route] += quantity;
    }

    private struct Totals
    {
        public long Legs;
        public long Overload;
        public long Warp;
        public long Detours;
    }
}
