using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Retail.Search;

/// <summary>
/// Routes whose cost depends on their times: penalties, bans, and travel times by period. Each insertion gets a bound
/// in constant time, and the <see cref="RouteTimetable"/> prices the few with the lowest.
/// </summary>
internal sealed unsafe class TimetabledRoutes : UniformRoutes
{
    private const int MostPriced = 6;

    /// <summary>
    /// Routes of up to this many stops get their best departure at every change. A longer one keeps roughly its old
    /// departure while stops are removed and inserted, and gets its best one in <see cref="Settle"/>.
    /// </summary>
    private const int StopsSweptAtOnce = 2;

    private const int TimingsKept = 1 << 12;

    private readonly RouteTimetable _timetable;
    private readonly RoutingProblem _unscaled;
    private readonly VehicleType _type;
    private readonly double _perCost;
    private readonly bool _estimates;
    private readonly int[] _sites;
    private readonly int[] _route;
    private readonly (int Position, double Bound, double Added)[] _candidates;
    private readonly (ulong Key, RouteTiming Timing)[] _known;

    // At the earliest departure and the least minutes: when each position is left, and the latest arrival that makes no
    // stop newly late.
    private readonly double* _leaves;
    private readonly double* _latest;
    private readonly double* _drive;
    private readonly RouteTimes* _times;

    public TimetabledRoutes(ScaledProblem problem, int routes)
        : base(problem, routes, 3 * sizeof(double), sizeof(RouteTimes))
    {
        _timetable = problem.Scale.Timetable;
        _unscaled = problem.Scale.Timetable.Problem;
        _type = _timetable.Type;
        _perCost = problem.Scale.PerCost;
        _estimates = _type.Travel.GoesByClock && !_type.FixedDeparture;
        _sites =
        [
            .. Enumerable
                .Range(0, Positions)
                .Select(position => position < problem.Count ? Stops[position].Site : _type.Depot),
        ];
        _route = new int[problem.Count];
        _candidates = new (int, double, double)[Positions];
        _known = new (ulong, RouteTiming)[_estimates ? TimingsKept : 0];
        _leaves = Carve<double>(Positions);
        _latest = Carve<double>(Positions);
        _drive = Carve<double>(Positions);
        _times = Carve<RouteTimes>(routes);
    }

    public override double Recoverable
    {
        get
        {
            var recoverable = base.Recoverable;
            for (var route = 0; route < Count; route++)
            {
                recoverable += _times[route].IsChanged ? _times[route].Avoidable * _perCost : 0;
            }

            return recoverable;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int BestPosition(int stop, double bound, int barred = None)
    {
        var count = FindCandidates(stop, bound, barred);
        var best = None;
        for (var priced = 0; count > 0 && (priced < MostPriced || (best == None && double.IsInfinity(bound))); priced++)
        {
            var lowest = 0;
            for (var index = 1; index < count; index++)
            {
                lowest = _candidates[index].Bound < _candidates[lowest].Bound ? index : lowest;
            }

            var (position, least, added) = _candidates[lowest];
            if (least >= bound)
            {
                break;
            }

            _candidates[lowest] = _candidates[--count];
            var route = RouteOf[position];
            var cost =
                added + ((Estimate(route, Sites(route, stop, position)).Extra - _times[route].Timing.Extra) * _perCost);
            if (cost < bound)
            {
                best = position;
                bound = cost;
            }
        }

        return best;
    }

    public override bool FitsAlone(int stop, int start) => _timetable.Follow([_sites[stop]], _type.Opens).IsFeasible;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Retime(int route)
    {
        var timing = Estimate(route, Sites(route));
        if (!timing.IsFeasible)
        {
            return false;
        }

        var start = FirstStart + route;
        var late = 0;
        var position = start;
        var now = _leaves[start] = _type.Opens;
        for (var stop = Next[position]; stop != start; position = stop, stop = Next[stop])
        {
            ref readonly var visit = ref _unscaled.Stops[_sites[stop]];
            now += _drive[position] = _timetable.LenientMinutes(_sites[position], _sites[stop]);
            late += now > visit.To + Limits.Slack ? 1 : 0;
            _leaves[stop] = now = double.MaxNative(now, visit.From) + visit.Operation;
        }

        _drive[position] = _timetable.LenientMinutes(_sites[position], _type.Depot);
        var latest = _type.Closes + Limits.Slack;
        for (; position != start; position = Previous[position])
        {
            ref readonly var visit = ref _unscaled.Stops[_sites[position]];
            _latest[position] = latest;
            latest -= _drive[position] + visit.Operation;
            var end = visit.To + Limits.Slack;
            latest =
                _leaves[Previous[position]] + _drive[Previous[position]] > end ? latest : double.MinNative(latest, end);
        }

        _latest[start] = latest;
        Extra += (timing.Extra - _times[route].Timing.Extra) * _perCost;
        _times[route] = new RouteTimes(
            timing,
            Math.Max(0, timing.Extra - (late * _unscaled.LatePenalty)),
            IsChanged: true
        );
        return true;
    }

    // The sum starts anew, so that rounding errors do not add up.
    public override void Settle()
    {
        Extra = 0;
        for (var route = 0; route < Count; route++)
        {
            var (timing, avoidable, isChanged) = _times[route];
            var best = isChanged && _estimates ? Best(Sites(route)) : timing;
            _times[route] = new RouteTimes(best, Math.Max(0, avoidable + best.Extra - timing.Extra), IsChanged: false);
            Extra += best.Extra * _perCost;
        }
    }

    protected override void Inserted(int stop) => Retime(RouteOf[stop]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindCandidates(int stop, double bound, int barred)
    {
        var site = _sites[stop];
        var quantity = Stops[stop].Quantity;
        var count = 0;
        var hasEmpty = false;
        var visit = _unscaled.Stops[site];
        var lateCost = _unscaled.SoftWindows ? _unscaled.LatePenalty * _perCost : double.PositiveInfinity;

        // The minutes that an insertion adds may take the place of waiting, or move later drives out of the rush.
        var savingPerMinute = _unscaled.EarlyPenalty + (_type.Travel.ByPeriod is null ? 0 : 0.25);
        ref var into = ref Costs.Into(stop);
        ref var outOf = ref Costs.OutOf(stop);
        for (var route = 0; route < Count; route++)
        {
            var start = FirstStart + route;
            var overload = OverloadCost(route, quantity);
            var avoidable = _times[route].Avoidable;
            var limit = bound - overload + (avoidable * _perCost);
            if (!(limit > 0) || (Size[route] == 0 && hasEmpty))
            {
                continue;
            }

            hasEmpty |= Size[route] == 0;
            var position = start;
            do
            {
                var after = Next[position];
                var legs =
                    Unsafe.Add(ref into, Costs.Column(position))
                    + Unsafe.Add(ref outOf, Costs.Column(after))
                    - Leg[position];
                if (legs < limit && position != barred)
                {
                    var there = _timetable.LenientMinutes(_sites[position], site);
                    var onward = _timetable.LenientMinutes(site, _sites[after]);
                    var arrival = _leaves[position] + there;
                    var longer = double.MaxNative(arrival, visit.From) - arrival + there + visit.Operation + onward;
                    var saving = double.MinNative(
                        avoidable,
                        savingPerMinute * double.MaxNative(0, there + visit.Operation + onward - _drive[position])
                    );
                    var least =
                        legs
                        + overload
                        - (saving * _perCost)
                        + (arrival > visit.To + Limits.Slack ? lateCost : 0)
                        + (_leaves[position] + longer > _latest[position] ? lateCost : 0);
                    _candidates[count] = (position, least, legs + overload);
                    count += least < bound ? 1 : 0;
                }

                position = after;
            } while (position != start);
        }

        return count;
    }

    /// <summary>A route's sites in order, with one more stop after the given position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Sites(int route, int stop = None, int after = None)
    {
        var start = FirstStart + route;
        var count = 0;
        for (var position = start; ; _route[count++] = _sites[position])
        {
            if (position == after)
            {
                _route[count++] = _sites[stop];
            }

            if ((position = Next[position]) == start)
            {
                return _route.AsSpan(0, count);
            }
        }
    }

    private RouteTiming Estimate(int route, ReadOnlySpan<int> sites)
    {
        if (!_estimates || sites.Length <= StopsSweptAtOnce)
        {
            return Best(sites);
        }

        // The departure that the route had, or else the one that suits its windows were all drives at their quickest.
        var kept = _timetable.Follow(sites, Math.Max(_type.Opens, _times[route].Timing.Departure));
        if (kept.Extra <= _times[route].Timing.Extra)
        {
            return kept;
        }

        var earliest = _timetable.Follow(sites, _type.Opens);
        var delayed = earliest.IsFeasible ? _timetable.Delay(sites, earliest) : earliest;
        var best = delayed.Extra <= earliest.Extra ? delayed : earliest;
        return kept.Extra <= best.Extra ? kept : best;
    }

    // Timings are cached by a hash of the route: the search meets the same routes again and again, and a sweep over the
    // day is slow.
    private RouteTiming Best(ReadOnlySpan<int> sites)
    {
        if (!_estimates)
        {
            return _timetable.Best(sites);
        }

        var key = 1UL;
        foreach (var site in sites)
        {
            key = (key + (ulong)site + 1) * 0x9E3779B97F4A7C15;
            key ^= key >> 29;
        }

        ref var known = ref _known[key % TimingsKept];
        return (known = known.Key == key ? known : (key, _timetable.Best(sites))).Timing;
    }

    /// <summary>
    /// <paramref name="Avoidable"/> is the part of the extra cost that more stops might take away: all but sure
    /// lateness.
    /// </summary>
    private readonly record struct RouteTimes(RouteTiming Timing, double Avoidable, bool IsChanged);
}
