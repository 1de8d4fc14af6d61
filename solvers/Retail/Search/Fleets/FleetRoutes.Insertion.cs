using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FreightMarket.Solvers.Retail.Search.Fleets;

// The cheapest place for a stop: in a trip, with a new reload, in a route that takes a larger type, or in a new route.
// Most places are priced in constant time. The others get an estimate.
internal sealed unsafe partial class FleetRoutes
{
    /// <summary>
    /// Where times matter, a route with none of so many neighbours of a stop is a last resort for it.
    /// </summary>
    private const int NeighboursTried = 20;

    /// <summary>The last scan that took in each route, after a place for no route.</summary>
    private readonly long[] _scannedAt;
    private readonly int[] _near;
    private readonly bool _anyReloads;
    private long _scan;
    private int _stop;
    private int _barred;

    /// <summary>The least that a minute of lateness costs. It is finite, so that no lateness costs nothing.</summary>
    private double _latePrice;

    /// <summary>The best place so far. Until there is one, its cost is the bound.</summary>
    private Insertion _choice;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int BestPosition(int stop, double bound, int barred = None)
    {
        Begin(stop, bound, barred);
        var near = FindNearRoutes(stop);
        foreach (var route in near)
        {
            Scan(route, _routes[route], 0);
        }

        var triesAll = !_fleet.HasTimes || _anyReloads || _fleet.IsSparse || double.IsInfinity(_choice.Cost);
        for (var route = 0; triesAll && route < Count; route++)
        {
            if (Size[route] > 0 && _scannedAt[route + 1] != _scan)
            {
                Scan(route, _routes[route], 0);
            }
        }

        if (EmptyStart() is not None and var start && start != barred)
        {
            foreach (var type in _types)
            {
                TryNewRoute(start - FirstStart, type);
            }
        }

        foreach (var route in near)
        {
            if (_routes[route].Type.Larger.Length > 0)
            {
                TryLargerTypes(route);
            }
        }

        MeasureEstimates();
        return _choice.Route == None ? None : PositionOf(_choice.Route, _choice.Leg);
    }

    private void Begin(int stop, double bound, int barred)
    {
        _stop = stop;
        _barred = barred;
        _choice = new Insertion(bound, None, 0, 0, false, false);
        _latePrice =
            _fleet.HasTimes && !_fleet.Problem.SoftWindows
                ? double.MinNative(Penalties.Warp * Problem.Scale.PerMinute, 1e100)
                : 0;
        _estimates.Clear();
    }

    /// <summary>
    /// The route that the stop left, those that pass near it, and those that the ruin has changed. No branch here
    /// depends on the plan, since the processor could not predict it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> FindNearRoutes(int stop)
    {
        var count = 0;
        var near = _near;
        var scannedAt = _scannedAt;
        var scan = scannedAt[None + 1] = ++_scan;
        var neighbours = Problem.Neighbours[stop];
        Add(RouteOf[Previous[stop]]);
        foreach (var other in neighbours.AsSpan(0, Math.Min(NeighboursTried, neighbours.Length)))
        {
            Add(RouteOf[other]);
        }

        foreach (var route in CollectionsMarshal.AsSpan(_changed))
        {
            Add(route);
        }

        return near.AsSpan(0, count);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(int route)
        {
            near[count] = route;
            count += scannedAt[route + 1] != scan ? 1 : 0;
            scannedAt[route + 1] = scan;
        }
    }

    /// <summary>Tries the stop in every leg, if the route has room at a fair price.</summary>
    /// <param name="paid">What it has cost to make the route what it is here.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan(int number, TypedRoute route, double paid)
    {
        var type = route.Type;
        var overload = type.Reloads ? 0 : OverloadAdded(route.Load, type);
        if (paid + overload - route.TimeCost < _choice.Cost && type.Serves[_stop])
        {
            ScanLegs(number, route, paid + (type.PerOperationMinute * _fleet.Stops[_stop].Operation), overload);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanLegs(int number, TypedRoute route, double paid, double overload)
    {
        var type = route.Type;
        var stop = _fleet.Stops[_stop];
        var outOf = type.Drives.Row(_stop);
        var into = type.Drives.Reversed.Row(_stop);
        var perMinute = type.PerDriveMinute;
        var perKm = type.PerKm;
        var sites = route.Sites;
        var legs = route.Legs;
        var least = paid + overload - route.TimeCost;
        var excused = route.Excess + ScaledType.Noise;
        for (var leg = 0; leg < route.Length; leg++)
        {
            // The drives, and the lateness that they are sure to add, rule out most legs.
            ref readonly var state = ref legs[leg];
            var from = sites[leg];
            var to = sites[leg + 1];
            var there = into.Minutes(from);
            var onward = outOf.Minutes(to);
            var added = (perMinute * (there + onward)) + (perKm * (into.Km(from) + outOf.Km(to))) - state.Cost;
            added += into.HasCharges ? into.Charge(from) + outOf.Charge(to) : 0;
            var arrival = state.Leaves + there;
            var next = double.MaxNative(arrival, stop.From) + stop.Operation + onward;
            var late = double.MaxNative(arrival - stop.To, next - state.Tail.Latest) - excused;
            if (least + added + (_latePrice * double.MaxNative(late, 0)) < _choice.Cost)
            {
                TryLeg(number, route, leg, paid + added + OverloadAdded(state.TripLoad, type));
                if (type.Reloads)
                {
                    TryReloads(number, route, leg, paid + added);
                }
            }
        }
    }

    /// <summary>The stop joins a trip. <paramref name="cost"/> is what that adds but for its times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLeg(int number, TypedRoute route, int leg, double cost)
    {
        if (cost - route.TimeCost >= _choice.Cost)
        {
            return;
        }

        var type = route.Type;
        var drives = type.Drives;
        var from = route.Sites[leg];
        var to = route.Sites[leg + 1];
        var there = drives.Cell(_stop, from);
        var onward = drives.Cell(_stop, to);
        ref readonly var state = ref route.Legs[leg];
        var excess = 0.0;
        if (double.IsFinite(type.Vehicle.RangeKm))
        {
            var km = route.Km + drives.Reversed.Km[there] + drives.Km[onward] - drives.Km[drives.Cell(from, to)];
            excess = double.MaxNative(km - type.Vehicle.RangeKm, 0) * _fleet.MinutesPerKm;
        }

        if (_fleet.HasTimes)
        {
            ref readonly var stop = ref _fleet.Stops[_stop];
            var head = stop.Ready > state.TripRelease ? route.HeadWithRelease(leg, stop.Ready) : state.Head;
            var whole = head.Then(drives.Reversed.Minutes[there], TimeSegment.Of(stop))
                .Then(drives.Minutes[onward], state.Tail);
            var busy = drives.Reversed.Minutes[there] + stop.Operation + drives.Minutes[onward] - state.Minutes;
            cost += TimesCost(route, whole, busy, ref excess);
        }

        cost += ExcessPrice(route, excess);
        if (cost < _choice.Cost && PositionOf(number, leg) != _barred)
        {
            var insertion = new Insertion(cost, number, leg, type.Number, from == type.Depot, to == type.Depot);
            if (_fleet.NeedsTimetable)
            {
                _estimates.Add(insertion);
            }
            else
            {
                _choice = insertion;
            }
        }
    }

    /// <summary>
    /// What a route's new times add in waiting, given the busy minutes that they add. Their lateness goes into
    /// <paramref name="excess"/>, or into the estimate where the timetable will judge it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TimesCost(TypedRoute route, in TimeSegment whole, double busy, ref double excess)
    {
        var type = route.Type;
        var idle = whole.Duration - route.Whole.Duration - busy;
        if (!_fleet.NeedsTimetable)
        {
            excess += type.Lateness(whole);
            return type.PerIdleMinute * idle;
        }

        var problem = _fleet.Problem;
        var isLater = type.Lateness(whole) > type.Lateness(route.Whole) + ScaledType.Noise;
        var lateCost = problem.SoftWindows ? problem.LatePenalty * _fleet.PerCost : double.PositiveInfinity;
        var waitCost = (type.PerIdleMinute + (problem.EarlyPenalty * _fleet.PerCost)) * idle;
        if (isLater)
        {
            return lateCost + double.MinNative(waitCost, 0);
        }

        // Under soft windows, coming late may be cheaper than a long wait.
        return double.MinNative(waitCost, lateCost);
    }

    /// <summary>The stop or start that a leg follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionOf(int number, int leg)
    {
        var route = _routes[number];
        return leg == 0 ? FirstStart + number : route.Sites[route.Sites[leg] == route.Type.Depot ? leg - 1 : leg];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OverloadAdded(long load, ScaledType type) =>
        OverloadPrice(Math.Min(load + Stops[_stop].Quantity - type.Capacity, Stops[_stop].Quantity));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ExcessPrice(TypedRoute route, double excess)
    {
        var added = excess - route.Excess;
        var surcharge = route.Excess == 0 ? _fleet.LateSurcharge : 0;
        return added > ScaledType.Noise ? Penalties.Warp * Problem.Scale.PerMinute * (added + surcharge) : 0;
    }

    /// <summary>The stop in a leg of a route that then has the given type, and whether a depot is next to it.</summary>
    private readonly record struct Insertion(
        double Cost,
        int Route,
        int Leg,
        int Type,
        bool ReloadsBefore,
        bool ReloadsAfter
    );
}
