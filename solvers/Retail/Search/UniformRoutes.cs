using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Retail.Search;

/// <summary>Routes of one plain kind of vehicle, whose legs and loads are kept up to date at every change.</summary>
internal abstract unsafe class UniformRoutes : LinkedRoutes
{
    /// <summary>No insertion costs this much.</summary>
    protected const int Dearest = (2 * ScaledProblem.Huge) + 1;

    /// <summary>The leg of a position that is in no route. It makes an insertion there the most costly.</summary>
    private const int NoLeg = -4 * ScaledProblem.Huge;

    protected UniformRoutes(ScaledProblem problem, int routes, int bytesPerPosition, int bytesPerRoute)
        : base(problem, routes, sizeof(int) + bytesPerPosition, sizeof(long) + bytesPerRoute)
    {
        Costs = problem.Costs;
        Capacity = problem.Scale.Capacity;
        Leg = Carve<int>(Positions);
        Loads = Carve<long>(routes);
        for (var position = 0; position < Positions; position++)
        {
            Leg[position] = RouteOf[position] == None ? NoLeg : 0;
        }
    }

    public override double Recoverable => Detours;

    protected LegMatrix Costs { get; }

    protected long Capacity { get; }

    /// <summary>The cost of the drive that leaves each position.</summary>
    protected int* Leg { get; }

    private long* Loads { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Remove(int stop)
    {
        var before = Previous[stop];
        var leg = Costs[before, Next[stop]];
        var change = leg - Leg[before] - Leg[stop];
        Legs += change;
        Detours += Branchless.Max(change, 0);
        Leg[before] = leg;
        Leg[stop] = NoLeg;
        AddLoad(RouteOf[stop], -Stops[stop].Quantity);
        Detach(stop);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Insert(int stop, int position)
    {
        var into = Unsafe.Add(ref Costs.Into(stop), Costs.Column(position));
        var outOf = Unsafe.Add(ref Costs.OutOf(stop), Costs.Column(Next[position]));
        Legs += into + outOf - Leg[position];
        Leg[position] = into;
        Leg[stop] = outOf;
        AddLoad(RouteOf[position], Stops[stop].Quantity);
        Attach(stop, position);
        Inserted(stop);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override Span<int> Unlink(int route, Span<int> buffer)
    {
        var stops = base.Unlink(route, buffer);
        Legs -= Leg[FirstStart + route];
        foreach (var stop in stops)
        {
            Legs -= Leg[stop];
        }

        AddLoad(route, -Loads[route]);
        return stops;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Link(int route, ReadOnlySpan<int> stops)
    {
        base.Link(route, stops);
        var start = FirstStart + route;
        var load = 0L;
        Legs += Leg[start] = Costs[start, Next[start]];
        foreach (var stop in stops)
        {
            Legs += Leg[stop] = Costs[stop, Next[stop]];
            load += Stops[stop].Quantity;
        }

        AddLoad(route, load);
    }

    protected sealed override void Load(int route, PlannedRoute planned)
    {
        Link(route, planned.Stops);
        if (!Retime(route))
        {
            Array.ForEach(planned.Stops, Remove);
            Retime(route);
        }
    }

    protected abstract void Inserted(int stop);

    /// <summary>What it costs to overload a route by one more stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double OverloadCost(int route, long quantity)
    {
        var over = Loads[route] + quantity - Capacity;
        return over <= 0 || quantity == 0 ? 0 : Penalties.Overload * Math.Min(over, quantity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLoad(int route, long quantity)
    {
        Overload +=
            Branchless.AboveZero(Loads[route] + quantity - Capacity) - Branchless.AboveZero(Loads[route] - Capacity);
        Loads[route] += quantity;
    }
}
