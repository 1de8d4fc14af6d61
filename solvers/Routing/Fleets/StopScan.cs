using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>Tries a single stop in every leg of a route, also with a new reload before or after it.</summary>
internal sealed class StopScan(FleetSpace space, RouteSet routes, InsertionChoice choice)
{
    private readonly FleetScale _scale = space.Scale;
    private readonly SearchStop[] _stops = space.Stops;

    /// <param name="paid">What it has cost to make the route what it is here.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scan(int number, FleetRoute route, double paid)
    {
        var overload = _scale.HasRunningLoads
            ? 0
            : OverloadAdded(route, route.Peak + _stops[choice.Job].FromDepot, route.Overload);
        if (paid + overload - route.TimeCost < choice.Bound)
        {
            ScanLegs(number, route, paid + overload);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanLegs(int number, FleetRoute route, double paid)
    {
        var type = route.Type;
        var job = choice.Job;
        var (from, to, operation) = (_stops[job].Visit.Earliest, _stops[job].Visit.Latest, _stops[job].Visit.Duration);
        var size = type.Drives.Size;
        var costsInto = type.CostsInto.AsSpan(job * size, size);
        var costsOutOf = type.Costs.AsSpan(job * size, size);
        var minutesInto = type.Drives.Reversed.Minutes.AsSpan(job * size, size);
        var minutesOutOf = type.Drives.Minutes.AsSpan(job * size, size);
        var legs = route.Legs.AsSpan(0, route.Length);
        var sites = route.Sites.AsSpan(0, legs.Length + 1);
        var (rate, latePrice) = (type.Rate, choice.LatePrice);
        var excused = route.Excess + SearchType.Noise;
        paid += type.PerOperationMinute * operation;
        var room = choice.Bound - paid + route.TimeCost;
        for (var leg = 0; leg < legs.Length; leg++)
        {
            // The drives, and the lateness that they are sure to add, rule out most legs.
            ref readonly var state = ref legs[leg];
            var added = rate * (costsInto[sites[leg]] + costsOutOf[sites[leg + 1]] - state.Cost);
            if (added >= room)
            {
                continue;
            }

            var arrival = state.Leaves + minutesInto[sites[leg]];
            var next = double.MaxNative(arrival, from) + operation + minutesOutOf[sites[leg + 1]];
            var late = double.MaxNative(arrival - to, next - state.Tail.Latest) - excused;
            if (added + (latePrice * double.MaxNative(late, 0)) < room)
            {
                TryLeg(number, route, leg, paid + added);
                if (type.Reloads)
                {
                    TryReloads(number, route, leg, paid + added);
                }

                room = choice.Bound - paid + route.TimeCost;
            }
        }
    }

    /// <summary>The stop joins a trip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLeg(int number, FleetRoute route, int leg, double cost)
    {
        var type = route.Type;
        var job = choice.Job;
        ref readonly var stop = ref _stops[job];
        if (_scale.HasRunningLoads)
        {
            ref readonly var loads = ref route.Loads[leg];
            var peak = Load.Max(loads.PeakBefore + stop.FromDepot, loads.PeakAfter + stop.ToDepot);
            cost += OverloadAdded(route, peak, loads.Peak.Over(type.Capacity, _scale.Weights));
        }

        if (cost - route.TimeCost >= choice.Bound)
        {
            return;
        }

        var (from, to, drives) = (route.Sites[leg], route.Sites[leg + 1], type.Drives);
        var there = drives.Reversed.MinutesBetween(job, from);
        var onward = drives.MinutesBetween(job, to);
        ref readonly var state = ref route.Legs[leg];
        var whole = _scale.HasTimes ? HeadOf(route, leg).Then(there, stop.Visit).Then(onward, state.Tail) : default;
        var km = type.HasRange
            ? drives.Km[drives.Cell(from, job)] + drives.Km[drives.Cell(job, to)] - drives.Km[drives.Cell(from, to)]
            : 0;
        choice.Offer(
            route,
            new(cost, number, type.Number, leg),
            whole,
            there + stop.Visit.Duration + onward - state.Minutes,
            km,
            isExact: true
        );
    }

    /// <summary>The stop starts a new trip or ends a trip. The cost is what it adds without a reload.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryReloads(int number, FleetRoute route, int leg, double cost)
    {
        var (type, job) = (route.Type, choice.Job);
        var (from, to) = (route.Sites[leg], route.Sites[leg + 1]);
        if (from < _stops.Length)
        {
            var detour = type.Leg(from, type.Depot) + type.Leg(type.Depot, job) - type.Leg(from, job);
            EstimateReload(
                route,
                new(cost + detour, number, type.Number, leg, Reload: NewReload.Before),
                type.Depot,
                job
            );
        }

        if (to < _stops.Length)
        {
            var detour = type.Leg(job, type.Depot) + type.Leg(type.Depot, to) - type.Leg(job, to);
            EstimateReload(
                route,
                new(cost + detour, number, type.Number, leg, Reload: NewReload.After),
                job,
                type.Depot
            );
        }
    }

    /// <summary>
    /// Adds the times to an insertion with a new reload, as if it ended any overload and no other goods were late.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateReload(FleetRoute route, in Insertion place, int first, int second)
    {
        var type = route.Type;
        var (from, to) = (route.Sites[place.Leg], route.Sites[place.Leg + 1]);
        var splitsTrip = from < _stops.Length && to < _stops.Length;
        var cost =
            place.Cost
            - (
                splitsTrip && route.Overload > 0
                    ? routes.OverloadPrice * route.Loads[place.Leg].Peak.Over(type.Capacity, _scale.Weights)
                    : 0
            );
        if (cost - route.TimeCost >= choice.Bound)
        {
            return;
        }

        ref readonly var state = ref route.Legs[place.Leg];
        ref readonly var stop = ref _stops[choice.Job];
        var drives = type.Drives;
        var (there, between, onward) = (
            drives.MinutesBetween(from, first),
            drives.MinutesBetween(first, second),
            drives.MinutesBetween(second, to)
        );
        var head =
            place.Reload == NewReload.Before
                ? state.Head.Then(there, type.Reload(stop.Ready)).Then(between, stop.Visit)
                : HeadOf(route, place.Leg)
                    .Then(there, stop.Visit)
                    .Then(between, type.Reload(from < _stops.Length ? 0 : state.Release));
        var busy = there + between + onward + stop.Visit.Duration - state.Minutes;
        choice.Offer(route, place with { Cost = cost }, head.Then(onward, state.Tail), busy, km: 0, isExact: false);
    }

    /// <summary>The times before a leg, once its trip has waited for the stop's goods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimeSegment HeadOf(FleetRoute route, int leg) =>
        _stops[choice.Job].Ready is var ready && ready > route.Legs[leg].Release
            ? route.HeadWithRelease(leg, ready)
            : route.Legs[leg].Head;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OverloadAdded(FleetRoute route, Load peak, double before) =>
        peak.FitsIn(route.Type.Capacity)
            ? 0
            : routes.OverloadPrice * (peak.Over(route.Type.Capacity, _scale.Weights) - before);
}
