using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// Tries a pair in a route: its pickup in every leg, and its delivery in the same leg or a later leg. What each stop
/// would add by itself rules out most combinations.
/// </summary>
internal sealed class PairScan(FleetSpace space, RouteSet routes, InsertionChoice choice)
{
    private readonly FleetScale _scale = space.Scale;
    private readonly SearchStop[] _stops = space.Stops;

    /// <summary>
    /// For each leg, the least that the delivery adds there, and the least that it adds there or later.
    /// </summary>
    private (double Here, double Onwards)[] _deliveries = new (double, double)[64];

    /// <param name="paid">What it has cost to make the route what it is here.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(int number, FleetRoute route, double paid)
    {
        var type = route.Type;
        var (pickup, delivery) = (choice.Job, _stops[choice.Job].Partner);
        var (first, second) = (_stops[pickup].Visit, _stops[delivery].Visit);
        paid += type.PerOperationMinute * (first.Duration + second.Duration);
        if (_deliveries.Length <= route.Length)
        {
            _deliveries = new (double, double)[2 * route.Length];
        }

        var size = type.Drives.Size;
        var costsInto = type.CostsInto.AsSpan(pickup * size, size);
        var costsOutOf = type.Costs.AsSpan(pickup * size, size);
        var minutesInto = type.Drives.Reversed.Minutes.AsSpan(pickup * size, size);
        var minutesOutOf = type.Drives.Minutes.AsSpan(pickup * size, size);
        var legs = route.Legs.AsSpan(0, route.Length);
        var sites = route.Sites.AsSpan(0, legs.Length + 1);
        var (rate, latePrice) = (type.Rate, choice.LatePrice);
        var excused = route.Excess + SearchType.Noise;
        var room = choice.Bound - paid + route.TimeCost;
        var deliveriesFrom = int.MaxValue;

        // The pickup cannot come before a stop that closes long before it opens, nor after the vehicle is past its
        // window.
        var mostLate = excused + (room / latePrice);
        var leg = 0;
        while (leg < legs.Length && first.Earliest + first.Duration - legs[leg].Tail.Latest > mostLate)
        {
            leg++;
        }

        for (; leg < legs.Length && !(legs[leg].Leaves - first.Latest > mostLate); leg++)
        {
            ref readonly var state = ref legs[leg];
            var leaves = state.Leaves;

            var added = rate * (costsInto[sites[leg]] + costsOutOf[sites[leg + 1]] - state.Cost);
            var arrival = leaves + minutesInto[sites[leg]];
            var next = double.MaxNative(arrival, first.Earliest) + first.Duration + minutesOutOf[sites[leg + 1]];
            var late = double.MaxNative(arrival - first.Latest, next - state.Tail.Latest) - excused;
            if (added + (latePrice * double.MaxNative(late, 0)) >= room)
            {
                continue;
            }

            TryTogether(number, route, leg, paid);
            if (deliveriesFrom > leg)
            {
                PriceDeliveries(route, deliveriesFrom = leg);
            }

            if (added + _deliveries[leg + 1].Onwards < choice.Bound - paid + route.TimeCost)
            {
                TryApart(number, route, leg, paid + added);
            }

            room = choice.Bound - paid + route.TimeCost;
        }
    }

    /// <summary>Prices the delivery by itself in each leg after the given leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceDeliveries(FleetRoute route, int after)
    {
        var type = route.Type;
        var delivery = _stops[choice.Job].Partner;
        var visit = _stops[delivery].Visit;
        var size = type.Drives.Size;
        var costsInto = type.CostsInto.AsSpan(delivery * size, size);
        var costsOutOf = type.Costs.AsSpan(delivery * size, size);
        var minutesInto = type.Drives.Reversed.Minutes.AsSpan(delivery * size, size);
        var minutesOutOf = type.Drives.Minutes.AsSpan(delivery * size, size);
        var legs = route.Legs.AsSpan(0, route.Length);
        var sites = route.Sites.AsSpan(0, legs.Length + 1);
        var deliveries = _deliveries.AsSpan(0, legs.Length + 1);
        var (rate, latePrice) = (type.Rate, choice.LatePrice);
        var excused = route.Excess + SearchType.Noise;
        var least = deliveries[legs.Length].Onwards = double.PositiveInfinity;
        for (var leg = legs.Length - 1; leg > after; leg--)
        {
            ref readonly var state = ref legs[leg];
            var arrival = state.Leaves + minutesInto[sites[leg]];
            var next = double.MaxNative(arrival, visit.Earliest) + visit.Duration + minutesOutOf[sites[leg + 1]];
            var late = double.MaxNative(arrival - visit.Latest, next - state.Tail.Latest) - excused;
            var added =
                (rate * (costsInto[sites[leg]] + costsOutOf[sites[leg + 1]] - state.Cost))
                + (latePrice * double.MaxNative(late, 0));
            deliveries[leg] = (added, least = double.MinNative(least, added));
        }
    }

    /// <summary>The delivery follows the pickup at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryTogether(int number, FleetRoute route, int leg, double cost)
    {
        var (type, drives) = (route.Type, route.Type.Drives);
        var (pickup, delivery) = (choice.Job, _stops[choice.Job].Partner);
        var (from, to) = (route.Sites[leg], route.Sites[leg + 1]);
        ref readonly var state = ref route.Legs[leg];
        cost +=
            type.Rate
            * (
                type.CostsInto[drives.Cell(pickup, from)]
                + type.Costs[drives.Cell(pickup, delivery)]
                + type.Costs[drives.Cell(delivery, to)]
                - state.Cost
            );
        cost += OverloadAdded(route, leg, route.Loads[leg].Aboard);
        if (cost - route.TimeCost < choice.Bound)
        {
            var (there, between, onward) = (
                drives.Reversed.MinutesBetween(pickup, from),
                drives.MinutesBetween(pickup, delivery),
                drives.MinutesBetween(delivery, to)
            );
            var whole = state
                .Head.Then(there, _stops[pickup].Visit)
                .Then(between, _stops[delivery].Visit)
                .Then(onward, state.Tail);
            var km = type.HasRange ? Km(drives, from, pickup, delivery) + Km(drives, from, delivery, to) : 0;
            choice.Offer(
                route,
                new(cost, number, type.Number, leg, leg),
                whole,
                there + between + onward - state.Minutes + Operations(),
                km,
                isExact: true
            );
        }
    }

    /// <summary>The pickup is in the given leg, at the given cost, and the delivery is in a later leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryApart(int number, FleetRoute route, int pickupLeg, double paid)
    {
        var (type, drives) = (route.Type, route.Type.Drives);
        var (pickup, delivery) = (choice.Job, _stops[choice.Job].Partner);
        var (sites, legs) = (route.Sites, route.Legs);
        var there = drives.Reversed.MinutesBetween(pickup, sites[pickupLeg]);
        var drive = drives.MinutesBetween(pickup, sites[pickupLeg + 1]);
        var busy = there + drive - legs[pickupLeg].Minutes + Operations();
        var head = legs[pickupLeg].Head.Then(there, _stops[pickup].Visit);
        var aboard = route.Loads[pickupLeg].Aboard;
        var excused = route.Excess + SearchType.Noise;
        for (var leg = pickupLeg + 1; leg < route.Length; drive = legs[leg++].Minutes)
        {
            head = head.Then(drive, route.VisitAt(leg));
            aboard = Load.Max(aboard, route.Loads[leg].Aboard);
            var cost = paid + OverloadAdded(route, pickupLeg, aboard);
            var room = choice.Bound - cost + route.TimeCost;
            var late = head.Warp + double.MaxNative(head.Ends - _stops[delivery].Visit.Latest, 0) - excused;
            if (_deliveries[leg].Onwards >= room || choice.LatePrice * late >= double.MaxNative(room, SearchType.Noise))
            {
                return;
            }

            if (_deliveries[leg].Here < room)
            {
                var (into, outOf) = (drives.Cell(delivery, sites[leg]), drives.Cell(delivery, sites[leg + 1]));
                var (arriving, onward) = (drives.Reversed.Minutes[into], drives.Minutes[outOf]);
                cost += type.Rate * (type.CostsInto[into] + type.Costs[outOf] - legs[leg].Cost);
                var whole = head.Then(arriving, _stops[delivery].Visit).Then(onward, legs[leg].Tail);
                var km = type.HasRange
                    ? Km(drives, sites[pickupLeg], pickup, sites[pickupLeg + 1])
                        + Km(drives, sites[leg], delivery, sites[leg + 1])
                    : 0;
                choice.Offer(
                    route,
                    new(cost, number, type.Number, pickupLeg, leg),
                    whole,
                    busy + arriving + onward - legs[leg].Minutes,
                    km,
                    isExact: true
                );
            }
        }
    }

    /// <summary>The km that a stop adds between two sites.</summary>
    private static double Km(DriveMatrix drives, int from, int stop, int to) =>
        drives.Km[drives.Cell(from, stop)] + drives.Km[drives.Cell(stop, to)] - drives.Km[drives.Cell(from, to)];

    private double Operations() =>
        _stops[choice.Job].Visit.Duration + _stops[_stops[choice.Job].Partner].Visit.Duration;

    /// <summary>The price of carrying the pair's goods on legs whose highest load is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OverloadAdded(FleetRoute route, int leg, Load aboard)
    {
        var capacity = route.Type.Capacity;
        var peak = aboard + _stops[choice.Job].Change;
        if (peak.FitsIn(capacity))
        {
            return 0;
        }

        var before = route.Loads[leg].Peak;
        return routes.OverloadPrice
            * (Load.Max(peak, before).Over(capacity, _scale.Weights) - before.Over(capacity, _scale.Weights));
    }
}
