namespace FreightMarket.Solvers.Retail;

// The choice of a route's departure. Its cost is piecewise linear in the departure, so the best one is at the end of a
// piece.
internal sealed partial class RouteTimetable
{
    /// <summary>Later days only repeat these, so no later departure is better.</summary>
    private double[] PaceChanges =>
        field ??= [
            .. _travel.ByPeriod?.Schedule!.Changes(
                Type.Opens,
                _stops.Select(stop => Math.Max(stop.From, stop.Ready)).Append(Type.Opens).Max()
            )
                ?? [],
        ];

    private const double Tie = 1e-9;

    /// <summary>A step just past a jump in the cost, wider than the slack that the rules allow.</summary>
    private const double Past = 10 * Slack;

    /// <summary>The cheapest departure; among equals, the one with the least waiting, and then the earliest.</summary>
    public RouteTiming Best(ReadOnlySpan<int> route)
    {
        var earliest = FollowAtAnyLength(route, Type.Opens);
        if (Type.FixedDeparture || !earliest.IsFeasible)
        {
            return WithinDuration(earliest);
        }

        return _travel.GoesByClock ? Sweep(route, earliest) : Delay(route, earliest);
    }

    /// <summary>
    /// A good departure, found more quickly than the best where drives go by the clock: the given one, or the one that
    /// would suit the windows were all drives at their quickest.
    /// </summary>
    public RouteTiming Estimate(ReadOnlySpan<int> route, double departure)
    {
        if (Type.FixedDeparture || !_travel.GoesByClock)
        {
            return Best(route);
        }

        var earliest = FollowAtAnyLength(route, Type.Opens);
        if (!earliest.IsFeasible)
        {
            return earliest;
        }

        var delayed = Delay(route, earliest);
        var given = Follow(route, Math.Max(Type.Opens, departure));
        var better = given.Extra < delayed.Extra ? given : delayed;
        return better.IsFeasible ? better : Sweep(route, earliest);
    }

    /// <summary>
    /// With constant drives, a minute of delay saves a minute of waiting, until a stop turns late or no waiting is
    /// left.
    /// </summary>
    public RouteTiming Delay(ReadOnlySpan<int> route, RouteTiming earliest)
    {
        var margins = route.Length < 256 ? stackalloc double[route.Length] : new double[route.Length];
        var now = earliest.Departure;
        var waited = 0.0;
        var at = Depot;
        var onTime = 0;
        for (var place = 0; place < route.Length; place++)
        {
            var stop = route[place];
            now += LenientMinutes(at, stop);
            at = stop;
            if (stop == Depot)
            {
                var leaves = Reloaded(route[(place + 1)..], now);
                waited += leaves - now - (Type.ReloadMinutes ?? 0);
                now = leaves;
                continue;
            }

            if (!IsLate(stop, now))
            {
                margins[onTime++] = waited + Math.Max(0, _stops[stop].To - now);
            }

            waited += Math.Max(0, _stops[stop].From - now);
            now = Math.Max(now, _stops[stop].From) + _stops[stop].Operation;
        }

        var binding = 0;
        foreach (var margin in margins[..onTime])
        {
            margins[binding] = margin;
            binding += margin < waited ? 1 : 0;
        }

        margins[..binding].Sort();
        var lateStops = Problem.SoftWindows ? binding : 0;
        if (!_isPlain)
        {
            // Waiting has several prices here, and the duration may ask for a delay, so each one is driven.
            var best = WithinDuration(earliest);
            for (var late = 0; late <= lateStops && waited > 0; late++)
            {
                var timing = Follow(route, earliest.Departure + (late < binding ? margins[late] : waited));
                best = (late == 0 ? timing.Extra <= best.Extra + Tie : timing.Extra < best.Extra - Tie) ? timing : best;
            }

            return best;
        }

        var delay = 0.0;
        var change = 0.0;
        for (var late = 0; late <= lateStops; late++)
        {
            var longer = late < binding ? margins[late] : waited;
            var cost = (late * Problem.LatePenalty) - (longer * Problem.EarlyPenalty);
            if (late == 0 || cost < change - Tie)
            {
                delay = longer;
                change = cost;
            }
        }

        return delay > 0 && Follow(route, Type.Opens + delay) is { IsFeasible: true } delayed ? delayed : earliest;
    }

    /// <summary>Tries the end of each linear piece of the cost, from the earliest departure on.</summary>
    private RouteTiming Sweep(ReadOnlySpan<int> route, RouteTiming earliest)
    {
        var best = WithinDuration(earliest);
        var departure = earliest.Departure;
        while (true)
        {
            var length = PieceLength(route, departure);
            if (!double.IsFinite(length))
            {
                break;
            }

            var end = Follow(route, departure + length);
            best = IsBetter(end, best) ? end : best;
            departure = Math.BitIncrement(departure + length + Past);
            var next = FollowAtAnyLength(route, departure);
            if (!next.IsFeasible)
            {
                break;
            }

            // A departure just past the end of a piece is taken only if the cost jumps down there. Where it merely
            // slopes down, the end of the next piece is better.
            best = WithinDuration(next).Extra < best.Extra - (100 * Past) ? next : best;
        }

        return best;

        static bool IsBetter(RouteTiming a, RouteTiming b) =>
            a.Extra < b.Extra - Tie
            || (a.Extra <= b.Extra + Tie && a.Return - a.Departure < b.Return - b.Departure - Slack);
    }

    /// <summary>
    /// How much later the route may leave before one of its times meets a window's edge, a ban or a new period.
    /// </summary>
    private double PieceLength(ReadOnlySpan<int> route, double departure)
    {
        // The pace is how fast the time at hand moves with the departure. Any wait absorbs it.
        var now = departure;
        var pace = 1.0;
        var length = double.PositiveInfinity;
        var at = Depot;
        for (var leg = 0; leg <= route.Length && pace > 0; leg++)
        {
            var to = leg < route.Length ? route[leg] : Depot;
            var (leaves, arrives) = Travel(at, to, now);
            if (leaves > now)
            {
                Meet(leaves);
                break;
            }

            var first = MeetPeriods(at, to);
            now = arrives;
            pace *= first > 0 ? MinutesNow(at, to) / first : 1;
            MeetPeriods(at, to);
            MeetBans(at);
            MeetBans(to);
            if (leg == route.Length)
            {
                Meet(Type.Closes);
                break;
            }

            at = to;
            if (to == Depot)
            {
                now += Type.ReloadMinutes ?? 0;
                WaitFor(Release(route[(leg + 1)..]));
                continue;
            }

            Meet(_stops[to].To);
            WaitFor(_stops[to].From);
            now += _stops[to].Operation;
        }

        return length;

        void Meet(double edge) => length = edge >= now && pace > 0 ? Math.Min(length, (edge - now) / pace) : length;

        void WaitFor(double time)
        {
            Meet(time);
            pace = now < time ? 0 : pace;
            now = Math.Max(now, time);
        }

        void MeetBans(int site)
        {
            foreach (var ban in _travel.Bans?[site] ?? [])
            {
                Meet(ban.From);
            }
        }

        double MeetPeriods(int from, int to)
        {
            foreach (var start in PaceChanges)
            {
                Meet(start);
            }

            return MinutesNow(from, to);
        }

        // The minutes of the whole drive at the speed of the period that holds now.
        double MinutesNow(int from, int to) => _travel.ByPeriod?.MinutesAtPaceOf(from, to, now) ?? 1;
    }
}
