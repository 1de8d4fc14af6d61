using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// The routes of a plan, with its totals and its idle vehicles. A route is never changed in place: a draft takes its
/// place, and the route that was there at the last save is kept for going back.
/// </summary>
internal sealed class RouteSet
{
    public const int None = -1;

    /// <summary>Stands in for an infinite penalty, so that a rule that is not broken still costs nothing.</summary>
    public const double Prohibitive = 1e200;

    private readonly FleetSpace _space;
    private readonly FleetRoute[] _routes;
    private readonly FleetRoute?[] _saved;
    private readonly Stack<FleetRoute> _unused = [];
    private readonly int[] _changed;
    private int _changedCount;
    private Totals _totals;
    private Totals _savedTotals;

    public RouteSet(FleetSpace space, int count)
    {
        _space = space;
        _routes = [.. Enumerable.Range(0, count).Select(_ => new FleetRoute(space))];
        _saved = new FleetRoute?[count];
        _changed = new int[count];
        Versions = new long[count];
        Idle = [.. space.Vehicles];
        RouteOf = new int[space.Count];
        Array.Fill(RouteOf, None);
        Draft = new FleetRoute(space);
        SetPenalties(Penalties.Forbidding);
    }

    /// <summary>The number of routes, empty ones included.</summary>
    public int Count => _routes.Length;

    /// <summary>For each stop, its route or <see cref="None"/>.</summary>
    public int[] RouteOf { get; }

    /// <summary>The vehicles of each type that no route uses.</summary>
    public int[] Idle { get; }

    /// <summary>For each route, how often a change of it has been saved.</summary>
    public long[] Versions { get; }

    /// <summary>The route that <see cref="Adopt"/> puts into the plan.</summary>
    public FleetRoute Draft { get; private set; }

    /// <summary>The routes that have changed since the last save.</summary>
    public ReadOnlySpan<int> Changed => _changed.AsSpan(0, _changedCount);

    public double OverloadPrice { get; private set; }

    public double LatePrice { get; private set; }

    public double Cost => _totals.Cost;

    public int Used => _totals.Used;

    public int UsedWhenSaved => _savedTotals.Used;

    public bool IsOverloaded => _totals.Overloaded > 0;

    public bool IsLate => _totals.Late > 0;

    public double PricedCost =>
        Cost + (IsOverloaded ? OverloadPrice * _totals.Overload : 0) + (IsLate ? LatePrice * _totals.Warp : 0);

    public FleetRoute this[int route] => _routes[route];

    /// <summary>Whether a price or a priced cost stands for a broken rule that may not be broken.</summary>
    public static bool IsForbidden(double priced) => !(priced < 1e100);

    public void SetPenalties(Penalties penalties) =>
        (OverloadPrice, LatePrice) = (
            double.MinNative(penalties.Overload, Prohibitive),
            double.MinNative(penalties.Warp, Prohibitive)
        );

    /// <summary>A route's cost with the penalties for the rules that it breaks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Priced(FleetRoute route) =>
        route.IsAllowed
            ? route.Cost + (OverloadPrice * route.Overload) + (LatePrice * WarpOf(route))
            : double.PositiveInfinity;

    /// <summary>The first route without stops, or <see cref="None"/>.</summary>
    public int FirstEmpty() => Used < Count ? Array.FindIndex(_routes, route => route.Length == 0) : None;

    /// <summary>
    /// Lays out a route's visits, or some of them, as a type would drive them, and returns the priced cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Lay(FleetRoute draft, FleetRoute like, SearchType type, ReadOnlySpan<int> visits)
    {
        draft.Begin(type, visits.Length);
        draft.Add(visits);
        draft.Measure(like.Departure);
        return Priced(draft);
    }

    /// <summary>Puts the draft in a route's place. The caller keeps <see cref="RouteOf"/> up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Adopt(int route)
    {
        var old = _routes[route];
        Book(old, -1);
        Book(_routes[route] = Draft, 1);
        _space.Pool?.Offer(Draft);
        if (_saved[route] is null)
        {
            _saved[route] = old;
            _changed[_changedCount++] = route;
            old = _unused.TryPop(out var unused) ? unused : new FleetRoute(_space);
        }

        Draft = old;
    }

    /// <summary>Records that these visits are now in the given route, or in <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(ReadOnlySpan<int> visits, int route)
    {
        foreach (var site in visits)
        {
            if ((uint)site < (uint)RouteOf.Length)
            {
                RouteOf[site] = route;
            }
        }
    }

    /// <summary>Gives a changed route a better timing.</summary>
    public void Retime(int route, RouteTiming timing)
    {
        _totals.Cost -= _routes[route].Cost;
        _routes[route].Take(timing);
        _totals.Cost += _routes[route].Cost;
        _space.Pool?.Offer(_routes[route]);
    }

    /// <summary>Adds the totals up anew, so that rounding errors do not pile up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recount()
    {
        double cost = 0,
            overload = 0,
            warp = 0;
        foreach (var route in _routes)
        {
            cost += route.Cost;
            overload += route.Overload;
            warp += WarpOf(route);
        }

        (_totals.Cost, _totals.Overload, _totals.Warp) = (cost, overload, warp);
    }

    public void Save()
    {
        foreach (var route in Changed)
        {
            _unused.Push(_saved[route]!);
            _saved[route] = null;
            Versions[route]++;
        }

        _changedCount = 0;
        _savedTotals = _totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore()
    {
        foreach (var route in Changed)
        {
            Assign(_routes[route].Visits, None);
            Idle[_routes[route].Type.Number] += _routes[route].Length > 0 ? 1 : 0;
            _unused.Push(_routes[route]);
        }

        foreach (var route in Changed)
        {
            var old = _routes[route] = _saved[route]!;
            Assign(old.Visits, route);
            Idle[old.Type.Number] -= old.Length > 0 ? 1 : 0;
            _saved[route] = null;
        }

        _changedCount = 0;
        _totals = _savedTotals;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WarpOf(FleetRoute route) => route.Excess == 0 ? 0 : route.Excess + _space.Scale.LateSurcharge;

    /// <summary>Adds a route to the totals, or with a sign of -1 takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(FleetRoute route, int sign)
    {
        var used = route.Length > 0 ? sign : 0;
        _totals.Cost += sign * route.Cost;
        _totals.Overload += sign * route.Overload;
        _totals.Warp += sign * WarpOf(route);
        _totals.Overloaded += route.Overload > 0 ? sign : 0;
        _totals.Late += route.Excess > 0 ? sign : 0;
        _totals.Used += used;
        Idle[route.Type.Number] -= used;
    }

    private struct Totals
    {
        public double Cost;
        public double Overload;
        public double Warp;
        public int Overloaded;
        public int Late;
        public int Used;
    }
}
