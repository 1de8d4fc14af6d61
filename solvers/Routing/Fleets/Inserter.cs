using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// Finds the cheapest place for a job: in a route as it is, in a route that takes a larger vehicle, or in a new route.
/// </summary>
internal sealed class Inserter
{
    /// <summary>
    /// The routes of about so many neighbours that could share a vehicle with a job count as near it.
    /// </summary>
    private const double UsefulNeighbours = 10;

    /// <summary>Windows rule most near routes out, and for a single stop a route is quickly scanned.</summary>
    private const double UsefulNeighboursWithWindows = 30;

    private readonly FleetSpace _space;
    private readonly RouteSet _routes;
    private readonly SearchType[] _types;
    private readonly InsertionChoice _choice;
    private readonly StopScan _stopScan;
    private readonly PairScan _pairScan;
    private readonly FleetRoute _upgraded;

    /// <summary>The last search that took in each route, after a place for no route.</summary>
    private readonly long[] _seenAt;
    private readonly int[] _near;
    private readonly bool _scansAll;
    private readonly int _neighboursTried;
    private long _search;

    public Inserter(FleetSpace space, RouteSet routes)
    {
        _space = space;
        _routes = routes;
        _types = space.Types;
        _choice = new InsertionChoice(space, routes);
        _stopScan = new StopScan(space, routes, _choice);
        _pairScan = new PairScan(space, routes, _choice);
        _upgraded = new FleetRoute(space);
        _seenAt = new long[routes.Count + 1];
        _near = new int[routes.Count + 1];
        _neighboursTried = (int)(
            (space.Scale is { HasDeadlines: true, HasPairs: false } ? UsefulNeighboursWithWindows : UsefulNeighbours)
            / Math.Max(0.25, _types.Average(type => (double)type.Serves.Count(serves => serves) / space.Count))
        );
        _scansAll = !space.Scale.HasDeadlines || space.Traits.IsSparse || _types.Any(type => type.Reloads);
    }

    /// <summary>
    /// If set, new routes take this type whenever it can serve their job, and no route takes a larger type.
    /// </summary>
    public SearchType? OnlyType { get; set; }

    /// <summary>The place that adds the least, if that is under the bound and within the rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Insertion? Find(int job, double bound, Insertion? barred = null)
    {
        var routes = _routes;
        _choice.Begin(job, bound, barred);
        var near = FindNearRoutes(job);
        foreach (var route in near)
        {
            Scan(route, routes[route], 0);
        }

        // A route that passes no neighbour of the job is tried only if it has room, and under windows as a last resort.
        var triesAll = _scansAll || (double.IsInfinity(bound) && !_choice.IsFound);
        var goods = _space.Stops[job].FromDepot;
        for (var route = 0; triesAll && route < routes.Count; route++)
        {
            if (
                _seenAt[route + 1] != _search
                && (_space.Scale.HasRunningLoads || (routes[route].Peak + goods).FitsIn(routes[route].Type.Capacity))
            )
            {
                Scan(route, routes[route], 0);
            }
        }

        if (routes.Used < routes.Count && (OnlyType is null || !TryNewRoute(OnlyType)))
        {
            foreach (var type in _types)
            {
                TryNewRoute(type);
            }
        }

        foreach (var route in OnlyType is null && _space.Traits.IsMixed ? near : [])
        {
            TryLargerTypes(route);
        }

        _choice.MeasureEstimates();
        return _choice.IsFound ? _choice.Best : null;
    }

    /// <summary>A new route of the given type for the job alone, if that keeps every rule.</summary>
    public Insertion? FindAlone(int job, SearchType type)
    {
        _choice.Begin(job, double.PositiveInfinity, barred: null);
        return _routes.Used < _routes.Count && TryNewRoute(type) && _choice.IsFound && _routes.Draft.Excess == 0
            ? _choice.Best
            : null;
    }

    /// <summary>Carries out a place that was found for the last job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(in Insertion place)
    {
        _choice.Lay(place);
        _routes.Adopt(place.Route);
        _routes.RouteOf[_choice.Job] = place.Route;
        if (_space.Stops[_choice.Job].Partner is >= 0 and var partner)
        {
            _routes.RouteOf[partner] = place.Route;
        }
    }

    /// <summary>
    /// The routes that pass near the job, and those that have changed. No branch here depends on the plan, since the
    /// processor could not predict it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> FindNearRoutes(int job)
    {
        var count = 0;
        var (near, seenAt, routeOf) = (_near, _seenAt, _routes.RouteOf);
        var search = seenAt[RouteSet.None + 1] = ++_search;
        foreach (var route in _routes.Changed)
        {
            Add(route);
        }

        for (var stop = job; stop >= 0; stop = stop == job ? _space.Stops[job].Partner : -1)
        {
            var neighbours = _space.Neighbours[stop];
            foreach (var other in neighbours.AsSpan(0, Math.Min(_neighboursTried, neighbours.Length)))
            {
                Add(routeOf[other]);
            }
        }

        return near.AsSpan(0, count);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(int route)
        {
            near[count] = route;
            count += seenAt[route + 1] != search ? 1 : 0;
            seenAt[route + 1] = search;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan(int number, FleetRoute route, double paid)
    {
        if (route.Length == 0 || !route.Type.Serves[_choice.Job])
        {
            return;
        }

        if (_space.Stops[_choice.Job].Partner < 0)
        {
            _stopScan.Scan(number, route, paid);
        }
        else
        {
            _pairScan.Scan(number, route, paid);
        }
    }

    /// <summary>Returns false if the type has no idle vehicle, or may not serve the job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryNewRoute(SearchType type)
    {
        var job = _choice.Job;
        if (_routes.Idle[type.Number] == 0 || !type.Serves[job])
        {
            return false;
        }

        var last = _space.Stops[job].Partner is >= 0 and var partner ? partner : job;
        var drives = type.CostsInto[type.Drives.Cell(job, type.Start)] + type.Costs[type.Drives.Cell(last, type.End)];
        if (type.PerUse + (type.Rate * drives) < _choice.Bound)
        {
            _choice.Measure(new Insertion(0, _routes.FirstEmpty(), type.Number, 0));
        }

        return true;
    }

    /// <summary>Tries the job in a route that is too full for it, as each larger type would drive the route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLargerTypes(int number)
    {
        var route = _routes[number];
        var load = route.Peak + _space.Stops[_choice.Job].Size;
        if (route.Length == 0 || (load.FitsIn(route.Type.Capacity) && route.Type.Serves[_choice.Job]))
        {
            return;
        }

        var priced = _routes.Priced(route);
        foreach (var larger in route.Type.Larger)
        {
            var type = _types[larger];
            var overload = _space.Scale.HasRunningLoads
                ? 0
                : _routes.OverloadPrice * load.Over(type.Capacity, _space.Scale.Weights);
            if (
                _routes.Idle[larger] > 0
                && type.Serves[_choice.Job]
                && (type.Reloads || route.Reloads == 0)
                && route.LeastCostAs(type) + overload - priced < _choice.Bound
                && _routes.Lay(_upgraded, route, type, route.Visits) - priced is var paid
                && paid - _upgraded.TimeCost < _choice.Bound
                && _upgraded.Gaps <= route.Gaps
            )
            {
                Scan(number, _upgraded, paid);
            }
        }
    }
}
