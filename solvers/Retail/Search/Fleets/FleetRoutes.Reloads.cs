using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Retail.Search.Fleets;

// The moves that add a reload to a route or take one away.
internal sealed unsafe partial class FleetRoutes
{
    /// <summary>
    /// The stop starts a new trip or ends one. <paramref name="cost"/> is what it adds without a reload.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryReloads(int number, TypedRoute route, int leg, double cost)
    {
        var type = route.Type;
        var depot = type.Depot;
        var from = route.Sites[leg];
        var to = route.Sites[leg + 1];
        if (from != depot)
        {
            var detour = type.Leg(from, depot) + type.Leg(depot, _stop) - type.Leg(from, _stop);
            Estimate(route, new Insertion(cost + detour, number, leg, type.Number, true, to == depot), true);
        }

        if (to != depot)
        {
            var detour = type.Leg(_stop, depot) + type.Leg(depot, to) - type.Leg(_stop, to);
            Estimate(route, new Insertion(cost + detour, number, leg, type.Number, from == depot, true), false);
        }
    }

    /// <summary>Adds the times to an insertion with a new reload, as if no other stop's goods were late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Estimate(TypedRoute route, Insertion insertion, bool reloadsFirst)
    {
        var type = route.Type;
        ref readonly var state = ref route.Legs[insertion.Leg];
        var cost = insertion.Cost - (insertion.ReloadsBefore && insertion.ReloadsAfter ? 0 : Relief(state.TripLoad));
        if (cost - route.TimeCost >= _choice.Cost || PositionOf(insertion.Route, insertion.Leg) == _barred)
        {
            return;
        }

        if (_fleet.HasTimes)
        {
            ref readonly var stop = ref _fleet.Stops[_stop];
            var visit = TimeSegment.Of(stop);
            var between = reloadsFirst ? type.Depot : _stop;
            var last = reloadsFirst ? _stop : type.Depot;
            var first = Minutes(route.Sites[insertion.Leg], between);
            var second = Minutes(between, last);
            var third = Minutes(last, route.Sites[insertion.Leg + 1]);
            var head =
                !reloadsFirst && stop.Ready > state.TripRelease
                    ? route.HeadWithRelease(insertion.Leg, stop.Ready)
                    : state.Head;
            var laterGoods = insertion.ReloadsBefore ? state.TripRelease : 0;
            var reload = type.Reload(reloadsFirst ? stop.Ready : laterGoods);
            var whole = head.Then(first, reloadsFirst ? reload : visit)
                .Then(second, reloadsFirst ? visit : reload)
                .Then(third, state.Tail);
            var excess = 0.0;
            cost += TimesCost(route, whole, first + second + third + stop.Operation - state.Minutes, ref excess);
            cost += ExcessPrice(route, excess);
        }

        if (cost < _choice.Cost)
        {
            _estimates.Add(insertion with { Cost = cost });
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Minutes(int from, int to) => type.Drives.MinutesBetween(from, to);

        double Relief(long load) => OverloadPrice(load - type.Capacity);
    }

    /// <summary>Joins two trips that follow each other, if that costs no more.</summary>
    private void DropReload(int route)
    {
        var now = _routes[route];
        var place = 0;
        for (var passed = _rng.Next(now.Reloads); passed >= 0; passed--)
        {
            place = Array.IndexOf(now.Sites, now.Type.Depot, place + 1);
        }

        _draft.Begin(now.Type, now.Length);
        _draft.Add(now, 1, place);
        _draft.Add(now, place + 1, now.Length);
        _draft.Measure(now.Departure);
        if (Priced(_draft) <= Priced(now))
        {
            _marks[now.Sites[place + 1]] = 0;
            AdoptDraft(route);
        }
    }
}
