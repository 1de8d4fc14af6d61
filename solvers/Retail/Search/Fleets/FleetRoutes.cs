using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Retail.Search.Fleets;

/// <summary>
/// Routes that each have a vehicle type, and may reload. The links and marks say what the plan is, and a
/// <see cref="TypedRoute"/> holds what follows from them for each route. A route without stops uses no vehicle.
/// </summary>
internal sealed unsafe partial class FleetRoutes : LinkedRoutes
{
    private const double DropReloadChance = 0.5;

    /// <summary>Keeps the sum of all routes' lateness within a long.</summary>
    private const double MostWarp = 1e14;

    private readonly ScaledFleet _fleet;
    private readonly ScaledType[] _types;
    private readonly Rng _rng;
    private readonly TypedRoute[] _routes;

    /// <summary>For each route that has changed since the last save, what it was then; otherwise null.</summary>
    private readonly TypedRoute?[] _before;
    private readonly List<int> _changed = [];
    private readonly Stack<TypedRoute> _unused = [];

    /// <summary>The vehicles of each type that no route uses.</summary>
    private readonly int[] _idle;

    /// <summary>For a start, its route's type. For a stop, 1 if the vehicle reloads before it.</summary>
    private readonly int* _marks;
    private readonly bool* _isRelinked;
    private TypedRoute _draft;
    private double _recoverable;

    public FleetRoutes(ScaledProblem problem, int routes, Rng rng)
        : base(problem, routes, sizeof(int), sizeof(bool))
    {
        _fleet = problem.Fleet!;
        _types = _fleet.Types;
        _rng = rng;
        _routes = [.. Enumerable.Range(0, routes).Select(_ => new TypedRoute(problem))];
        _before = new TypedRoute?[routes];
        _idle = [.. problem.Vehicles];
        _marks = Carve<int>(Positions);
        _isRelinked = Carve<bool>(routes);
        _draft = new TypedRoute(problem);
        _other = new TypedRoute(problem);
        _scannedAt = new long[routes + 1];
        _near = new int[routes + 1];
        _anyReloads = _types.Any(type => type.Reloads);
    }

    public override double Recoverable => _fleet.IsSparse ? double.PositiveInfinity : _recoverable;

    public override int LinkCount => 2 * Positions;

    public override void Save()
    {
        base.Save();
        foreach (var route in _changed)
        {
            _unused.Push(_before[route]!);
            _before[route] = null;
        }

        _changed.Clear();
        _recoverable = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Restore()
    {
        foreach (var route in _changed)
        {
            Book(_routes[route], -1);
            _unused.Push(_routes[route]);
            Book(_routes[route] = _before[route]!, 1);
            _before[route] = null;
        }

        _changed.Clear();
        _recoverable = 0;
        base.Restore();
    }

    // A reload before the stop passes to the next one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Remove(int stop)
    {
        if (Next[stop] < FirstStart)
        {
            _marks[Next[stop]] |= _marks[stop];
        }

        Detach(stop);
    }

    /// <summary>Carries out the last choice of <see cref="BestPosition"/> or <see cref="FitsAlone"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Insert(int stop, int position)
    {
        Attach(stop, position);
        _marks[stop] = _choice.ReloadsBefore ? 1 : 0;
        if (Next[stop] < FirstStart)
        {
            _marks[Next[stop]] = _choice.ReloadsAfter ? 1 : 0;
        }

        Refresh(RouteOf[stop], _types[_choice.Type]);
    }

    public override void Link(int route, ReadOnlySpan<int> stops)
    {
        base.Link(route, stops);
        _isRelinked[route] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Retime(int route)
    {
        var old = _routes[route];
        var oldCost = old.Cost;
        var isRelinked = _isRelinked[route];
        _isRelinked[route] = false;
        if ((old.Length > 0 ? _types[_marks[FirstStart + route]] : AnyIdleType()) is not { } type)
        {
            return Size[route] == 0;
        }

        Refresh(route, type);
        if (Size[route] == 0)
        {
            return true;
        }

        if (_routes[route].Reloads > 0 && _rng.NextDouble() < DropReloadChance)
        {
            DropReload(route);
        }

        if (isRelinked)
        {
            TakeBestType(route);
        }

        _recoverable += MostSaved(_routes[route]) + (isRelinked ? 0 : Math.Max(0, _routes[route].Cost - oldCost));
        return double.IsFinite(Priced(_routes[route]));
    }

    // The sum starts anew, so that rounding errors do not add up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Settle()
    {
        for (var index = 0; index < _changed.Count; index++)
        {
            var route = _changed[index];
            if (Size[route] > 0)
            {
                TakeBestType(route);
                _routes[route].Settle();
            }
        }

        Extra = 0;
        foreach (var route in _routes)
        {
            Extra += route.Cost;
        }
    }

    public override void CopyLinks(int[] links)
    {
        base.CopyLinks(links);
        new Span<int>(_marks, Positions).CopyTo(links.AsSpan(Positions));
    }

    /// <summary>A route whose type has no vehicle left gets another, and one that breaks a rule stays empty.</summary>
    protected override void Load(int route, PlannedRoute planned)
    {
        if ((_idle[planned.Type] > 0 ? _types[planned.Type] : AnyIdleType()) is not { } type)
        {
            return;
        }

        base.Link(route, planned.Stops);
        foreach (var trip in planned.Trips)
        {
            _marks[trip[0]] = 1;
        }

        Refresh(route, type);
        TakeBestType(route);
        if (double.IsInfinity(Priced(_routes[route])))
        {
            Array.ForEach(planned.Stops, Remove);
            Refresh(route, type);
        }
        else if (_routes[route].Gaps > 0 && !_fleet.KeepsGaps)
        {
            Trim(route, []);
        }
    }

    protected override PlannedRoute Planned(int[] links, int start, List<int> stops)
    {
        int[] sites = [.. stops.SelectMany(stop => links[Positions + stop] == 1 ? [None, stop] : new[] { stop })];
        return PlannedRoute.Of(links[Positions + start], sites, None);
    }

    /// <summary>Measures a route anew from its links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh(int route, ScaledType type)
    {
        var start = FirstStart + route;
        var draft = _draft;
        draft.Begin(type, type.Reloads ? 2 * Size[route] : Size[route]);
        for (var stop = Next[start]; stop != start; stop = Next[stop])
        {
            if (_marks[stop] == 1 && type.Reloads && draft.Length > 0)
            {
                draft.Add(type.Depot);
            }
            else
            {
                _marks[stop] = 0;
            }

            draft.Add(stop);
        }

        draft.Measure(_routes[route].Departure);
        AdoptDraft(route);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdoptDraft(int route)
    {
        var old = _routes[route];
        _draft.MeasureTails();
        _marks[FirstStart + route] = _draft.Type.Number;
        Book(old, -1);
        Book(_routes[route] = _draft, 1);
        if (_before[route] is null)
        {
            _before[route] = old;
            _changed.Add(route);
            old = _unused.TryPop(out var unused) ? unused : new TypedRoute(Problem);
        }

        _draft = old;
    }

    /// <summary>Adds a route to the plan's totals, or with a sign of -1 takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(TypedRoute route, int sign)
    {
        Extra += sign * route.Cost;
        Overload += sign * route.Overload;
        Warp += sign * WarpOf(route);
        _idle[route.Type.Number] -= route.Length > 0 ? sign : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WarpOf(TypedRoute route) =>
        route.Excess == 0
            ? 0
            : 1 + (long)double.MinNative((route.Excess + _fleet.LateSurcharge) * Problem.Scale.PerMinute, MostWarp);

    /// <summary>A route's cost with the penalties for the rules that it breaks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Priced(TypedRoute route) =>
        route.IsAllowed
            ? route.Cost + OverloadPrice(route.Overload) + (route.Excess == 0 ? 0 : Penalties.Warp * WarpOf(route))
            : double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OverloadPrice(long overload) => overload <= 0 ? 0 : Penalties.Overload * overload;
}
