using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing;

/// <summary>
/// Drives a route from a given departure. This is the only code among the solvers that applies the rules of windows,
/// reloads, bans, periods and breaks. A driver can often choose where to take a break, so the pass follows every choice
/// that no other choice dominates.
/// </summary>
internal ref struct ForwardPass(RouteTimetable timetable)
{
    private const double Slack = Limits.Slack;

    // Under a driving limit, a leg's choice says which short waits are stretched to a whole break.
    private const int RestBeforeLeaving = 1;
    private const int RestOnArrival = 2;

    private readonly RoutingProblem _problem = timetable.Problem;
    private readonly VehicleType _type = timetable.Type;
    private readonly RoutingTravel _travel = timetable.Type.Travel;
    private readonly double _break = timetable.Type.DrivingLimit?.BreakMinutes ?? double.PositiveInfinity;
    private List<RouteBreak>? _breaks;

    /// <summary>Whether the clocks keep their legs, for a schedule.</summary>
    public bool KeepsLegs { get; init; }

    /// <summary>Whether <see cref="Piece"/> is wanted.</summary>
    public bool FindsPiece { get; init; }

    /// <summary>
    /// How much later the route may leave before one of its times meets the edge of a window, a ban or a period. Up to
    /// there, the cost is linear in the departure.
    /// </summary>
    public double Piece { get; private set; } = double.PositiveInfinity;

    /// <summary>The state at the end of the last route that was followed.</summary>
    public RouteClock End { get; private set; }

    /// <summary>Times a route whatever its duration. The start, if it has begun legs, replaces the departure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RouteTiming Follow(ReadOnlySpan<int> route, double departure, RouteStart? start)
    {
        var first = start?.Legs ?? 0;
        departure = first > 0 ? start!.Clock.Left : Math.Max(departure, Held(route, 0, start));
        var clock = first > 0 ? start!.Clock : RouteClock.At(departure);
        if (_type.HasBreaks)
        {
            return FollowChoices(clock, route, start, departure);
        }

        for (var leg = first; leg <= route.Length; leg++)
        {
            if (!Step(ref clock, route, leg, start, choice: 0))
            {
                return RouteTiming.Infeasible;
            }
        }

        End = clock;
        return Timing(clock, departure);
    }

    /// <summary>
    /// Drives one leg with no break, and does the operation at its end. It returns false if that breaks a rule.
    /// </summary>
    public bool StepWithoutBreaks(ref RouteClock clock, int from, int to, out RouteLeg leg)
    {
        clock.Driven = double.NegativeInfinity;
        return Travel(ref clock, from, to, double.NegativeInfinity, leg: 1, choice: 0, out leg)
            & Serve(ref clock, 1, 0, ref leg);
    }

    private RouteTiming FollowChoices(in RouteClock first, ReadOnlySpan<int> route, RouteStart? start, double departure)
    {
        ClockChoices some = default,
            others = default;
        Span<RouteClock> clocks = some,
            next = others;
        clocks[0] = first;
        var count = 1;
        var lastChoice = _type.DrivingLimit is null ? _type.ScheduledBreaks.Length : RestBeforeLeaving | RestOnArrival;
        for (var leg = start?.Legs ?? 0; leg <= route.Length && count > 0; leg++)
        {
            var kept = 0;
            foreach (ref var before in clocks[..count])
            {
                for (var choice = 0; choice <= lastChoice; choice++)
                {
                    var clock = before;
                    var isDriven = Step(ref clock, route, leg, start, choice);
                    kept = isDriven ? ClockChoices.Keep(next, kept, clock) : kept;

                    // More breaks cannot mend a leg, and without a wait there is nothing to stretch.
                    if (choice == 0 && (!isDriven || (_type.DrivingLimit is not null && clock.Waited == before.Waited)))
                    {
                        break;
                    }
                }
            }

            next[..(count = kept)].CopyTo(clocks);
        }

        var best = RouteTiming.Infeasible;
        foreach (ref var clock in clocks[..count])
        {
            var timing = Timing(clock, departure);
            if (
                clock.ScheduledBreaksTaken == _type.ScheduledBreaks.Length
                && (timing.Extra, timing.Return).CompareTo((best.Extra, best.Return)) < 0
            )
            {
                best = timing;
                End = clock;
            }
        }

        return best;
    }

    private readonly RouteTiming Timing(in RouteClock end, double departure)
    {
        var minutes = end.Now - end.Left;
        return new(departure, end.Extra + (_type.CostPerIdleMinute * (minutes - end.Busy)), end.Now, minutes)
        {
            LateStops = end.LateStops,
            Waited = end.Waited,
            Margin = end.Margin,
        };
    }

    /// <summary>
    /// The time before which a leg may not begin: a trip waits for its goods, and no drive starts in the past.
    /// </summary>
    private readonly double Held(ReadOnlySpan<int> route, int leg, RouteStart? start)
    {
        var held = leg == start?.Legs ? start.NotBefore : double.NegativeInfinity;
        if (timetable.HasReleases && (leg == 0 || route[leg - 1] == _type.Depot))
        {
            for (var place = leg; place < route.Length && route[place] != _type.Depot; place++)
            {
                held = Math.Max(held, _problem.Stops[route[place]].Ready);
            }
        }

        return held;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(ref RouteClock clock, ReadOnlySpan<int> route, int leg, RouteStart? start, int choice)
    {
        var before = KeepsLegs ? clock : default;
        _breaks = KeepsLegs ? [] : null;
        var from = leg == 0 ? _type.Start : route[leg - 1];
        var to = leg == route.Length ? _type.End : route[leg];
        if (
            !Travel(ref clock, from, to, Held(route, leg, start), leg, choice, out var driven)
            || !Serve(ref clock, leg, choice, ref driven)
        )
        {
            return false;
        }

        clock.Now += to == _type.Depot && leg < route.Length ? _type.ReloadMinutes ?? 0 : 0;
        clock.Last = KeepsLegs ? new DrivenLeg(before, driven, _breaks!) : null;
        return true;
    }

    /// <summary>Waits until the leg may begin, and drives it with the breaks that fall in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Travel(ref RouteClock clock, int from, int to, double held, int leg, int choice, out RouteLeg driven)
    {
        var ready = clock.Now;
        var rests = _type.DrivingLimit is not null && clock.Driven > 0 && (choice & RestBeforeLeaving) != 0;
        var least = timetable.LenientMinutes(from, to);
        var leaves = Math.Max(rests ? ready + _break : ready, held);
        var minutes = _travel.GoesByClock ? ClearDrive(clock, from, to, ref leaves) : least;
        if (leaves > ready)
        {
            Wait(ref clock, leaves, leg, isFixedLength: rests && leaves == ready + _break);
        }

        clock.Left = leg == 0 ? leaves : clock.Left;
        var pace = FindsPiece ? MeetPeriods(clock, from, to) : 0;
        var isDriven = true;
        if (_type.HasBreaks)
        {
            isDriven = DriveWithBreaks(ref clock, minutes, leg, choice);
        }
        else
        {
            clock.Now += minutes;
        }

        if (FindsPiece && _travel.GoesByClock)
        {
            clock.Pace *= pace > 0 ? MeetPeriods(clock, from, to) / pace : 1;
            MeetPeriods(clock, from, to);
            MeetBans(clock, from);
            MeetBans(clock, to);
        }

        clock.Busy += minutes;
        clock.Extra += _type.CostPerMinute * (minutes - least);
        driven = new RouteLeg(from, to, leaves, clock.Now, minutes, clock.Now, IsLate: false);
        return isDriven;
    }

    /// <summary>
    /// Puts the departure off until the whole drive is clear of bans, and returns the drive's minutes.
    /// </summary>
    private readonly double ClearDrive(in RouteClock clock, int from, int to, ref double leaves)
    {
        while (true)
        {
            var minutes = timetable.MinutesAt(from, to, leaves);
            var breaks = BreaksIn(leaves - clock.Now >= _break - Slack ? 0 : clock.Driven, minutes);
            var arrival = leaves + minutes + (breaks > 0 ? breaks * _break : 0);
            if (minutes == 0 || (Barring(from, leaves, arrival) ?? Barring(to, leaves, arrival)) is not { } ban)
            {
                return minutes;
            }

            leaves = ban.To;
        }
    }

    private readonly Ban? Barring(int site, double leaves, double arrival)
    {
        foreach (var ban in _travel.BansAt(site))
        {
            if (leaves < ban.To - Slack && arrival > ban.From + Slack)
            {
                return ban;
            }
        }

        return null;
    }

    /// <summary>The number of breaks that the driving limit forces into a drive.</summary>
    private readonly double BreaksIn(double driven, double minutes) =>
        _type.DrivingLimit is { } limit
            ? Math.Max(0, Math.Ceiling((driven + minutes - Slack) / limit.DrivingMinutes) - 1)
            : 0;

    /// <summary>
    /// Under scheduled breaks, the choice is the number of them to take in this leg, as early as can be.
    /// </summary>
    private readonly bool DriveWithBreaks(ref RouteClock clock, double minutes, int leg, int choice)
    {
        if (_type.DrivingLimit is { } limit)
        {
            var breaks = BreaksIn(clock.Driven, minutes);
            for (var index = 0; _breaks is not null && index < breaks; index++)
            {
                var start = clock.Now + ((index + 1) * limit.DrivingMinutes) - clock.Driven + (index * _break);
                _breaks.Add(new RouteBreak(leg, start, start + _break));
            }

            clock.Now += minutes + (breaks * _break);
            clock.Driven += minutes - (breaks * limit.DrivingMinutes);
            return true;
        }

        if (clock.ScheduledBreaksTaken + choice > _type.ScheduledBreaks.Length)
        {
            return false;
        }

        foreach (var (length, windows) in _type.ScheduledBreaks.AsSpan(clock.ScheduledBreaksTaken, choice))
        {
            var window = TimeWindow.At(windows, clock.Now);
            if (window.HasClosed(clock.Now))
            {
                return false;
            }

            var start = Math.Max(clock.Now, window.From);
            var before = Math.Min(minutes, start - clock.Now);
            clock.Margin = Math.Min(clock.Margin, clock.Waited + window.To - clock.Now);
            clock.Waited += start - clock.Now - before;
            clock.Now = start + length;
            minutes -= before;
            _breaks?.Add(new RouteBreak(leg, start, clock.Now));
        }

        clock.ScheduledBreaksTaken += choice;
        clock.Now += minutes;
        return true;
    }

    /// <summary>Waits for the window at the end of a leg, and does the operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Serve(ref RouteClock clock, int leg, int choice, ref RouteLeg driven)
    {
        if (driven.To >= _problem.Stops.Length)
        {
            Meet(clock, _type.Closes);
            return clock.Now <= _type.Closes + Slack;
        }

        var stop = _problem.Stops[driven.To];
        var rests = _type.DrivingLimit is not null && clock.Driven > 0 && (choice & RestOnArrival) != 0;
        var ready = rests ? clock.Now + _break : clock.Now;
        var window = stop.WindowAt(ready);
        var isLate = window.HasClosed(ready);
        Meet(clock, window.To - (ready - clock.Now));
        clock.Margin = isLate ? clock.Margin : Math.Min(clock.Margin, clock.Waited + Math.Max(0, window.To - ready));
        clock.Extra += isLate ? _problem.LatePenalty : _problem.EarlyPenalty * Math.Max(0, window.From - clock.Now);
        clock.LateStops += isLate ? 1 : 0;
        if (Math.Max(ready, window.From) is var start && start > clock.Now)
        {
            Meet(clock, window.From);
            Wait(ref clock, start, leg, isFixedLength: ready >= window.From);
        }

        driven = driven with { Start = clock.Now, IsLate = isLate };
        clock.Now += stop.Operation;
        clock.Busy += stop.Operation;
        return !isLate || (_problem.SoftWindows && !rests);
    }

    /// <summary>A wait that is long enough counts as a break. Unless its length is fixed, it absorbs a delay.</summary>
    private void Wait(ref RouteClock clock, double until, int leg, bool isFixedLength)
    {
        if (until - clock.Now >= _break - Slack && clock.Driven > 0)
        {
            _breaks?.Add(new RouteBreak(leg, clock.Now, Math.Min(until, clock.Now + _break)));
            clock.Driven = 0;
        }

        if (!isFixedLength)
        {
            Meet(clock, until - _break);
            Meet(clock, until);
            clock.Pace = 0;
            clock.Waited += until - clock.Now;
        }

        clock.Now = until;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Meet(in RouteClock clock, double edge)
    {
        if (FindsPiece && edge >= clock.Now && clock.Pace > 0)
        {
            Piece = Math.Min(Piece, (edge - clock.Now) / clock.Pace);
        }
    }

    private void MeetBans(in RouteClock clock, int site)
    {
        foreach (var ban in _travel.BansAt(site))
        {
            Meet(clock, ban.From);
        }
    }

    /// <summary>Returns the minutes of the whole drive at the speed of the period that holds now.</summary>
    private double MeetPeriods(in RouteClock clock, int from, int to)
    {
        if (_travel.ByPeriod is not { } table || Math.Max(from, to) >= table.Count)
        {
            return 1;
        }

        foreach (var change in timetable.PaceChanges)
        {
            Meet(clock, change);
        }

        return table.MinutesAtPaceOf(from, to, clock.Now);
    }
}
