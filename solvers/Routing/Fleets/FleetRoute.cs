using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// One route, laid out and measured. Its sites run from its start to its end, and leg k leaves site k. Each leg keeps
/// summaries of the times and loads before and after it, so that most insertions are priced in constant time. The
/// search fills the same few routes again and again.
/// </summary>
internal sealed class FleetRoute(FleetSpace space)
{
    private const int FirstRoom = 16;

    private readonly SearchStop[] _stops = space.Stops;
    private readonly FleetScale _scale = space.Scale;
    private int[] _problemSites = new int[FirstRoom];
    private double _drives;
    private double _minutes;
    private double _operation;

    public SearchType Type { get; private set; } = space.Types[0];

    public int[] Sites { get; private set; } = new int[FirstRoom];

    /// <summary>The number of legs; 0 for a route without stops.</summary>
    public int Length { get; private set; }

    public LegTimes[] Legs { get; private set; } = new LegTimes[FirstRoom];

    /// <summary>Filled only where the problem has running loads.</summary>
    public LegLoads[] Loads { get; private set; } = new LegLoads[FirstRoom];

    /// <summary>False if the type may not serve a stop or reload, or if the timetable refuses the route.</summary>
    public bool IsAllowed { get; private set; } = true;

    public double Cost { get; private set; }

    /// <summary>The part of the cost that is for waiting, penalties and slow hours.</summary>
    public double TimeCost { get; private set; }

    public double Km { get; private set; }

    public int Reloads { get; private set; }

    public int Gaps { get; private set; }

    /// <summary>The most that is on board at any time.</summary>
    public Load Peak { get; private set; }

    /// <summary>The load above the capacity, summed over the trips, in usual stops.</summary>
    public double Overload { get; private set; }

    /// <summary>
    /// The times of the whole route, if drives were at their quickest, windows hard and breaks not needed.
    /// </summary>
    public TimeSegment Whole { get; private set; }

    /// <summary>The minutes by which the route is late or too long, with any km beyond the range.</summary>
    public double Excess { get; private set; }

    /// <summary>Known only where the timetable prices routes.</summary>
    public double Departure { get; private set; }

    /// <summary>The sites between the start and the end.</summary>
    public ReadOnlySpan<int> Visits => Sites.AsSpan(1, Math.Max(0, Length - 1));

    /// <summary>Begins a new route of up to so many stops and reloads. <see cref="Measure"/> ends it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(SearchType type, int room)
    {
        if (room + 2 > Sites.Length)
        {
            Grow(2 * (room + 2));
        }

        Type = type;
        Sites[0] = type.Start;
        Length = 0;
    }

    /// <summary>
    /// Any site that is no stop stands for a reload. A reload that would begin an empty trip is left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int site)
    {
        if ((uint)site < (uint)_stops.Length)
        {
            Sites[++Length] = site;
        }
        else if (Sites[Length] < _stops.Length && Type.Reloads)
        {
            Sites[++Length] = Type.Depot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<int> sites)
    {
        foreach (var site in sites)
        {
            Add(site);
        }
    }

    /// <summary>Ends the route that <see cref="Begin"/> began, and prices it.</summary>
    /// <param name="departure">A departure that may suit the route, where the timetable prices it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(double departure)
    {
        var type = Type;
        if (Length > 0)
        {
            // A reload with no trip after it is dropped.
            Length -= Sites[Length] >= _stops.Length ? 1 : 0;
            Sites[++Length] = type.End;
        }

        MeasureLegs();
        if (_scale.HasRunningLoads)
        {
            MeasureRunningLoads();
        }

        TimeCost = 0;
        Excess = type.HasRange ? double.MaxNative(Km - type.Vehicle.RangeKm, 0) * _scale.MinutesPerKm : 0;
        Cost = Length == 0 ? 0 : type.PerUse + (type.Rate * _drives) + (type.PerOperationMinute * _operation);
        if (Length > 0 && _scale.HasTimes)
        {
            MeasureTimes();
            if (_scale.NeedsTimetable)
            {
                Take(IsAllowed ? type.Timetable.Estimate(ProblemSites(), departure) : RouteTiming.Infeasible);
            }
            else
            {
                Excess += type.Lateness(Whole);
                Cost += TimeCost = type.PerIdleMinute * (Whole.Duration - _minutes - _operation);
            }
        }

        Excess = Excess > SearchType.Noise ? Excess : 0;
    }

    /// <summary>Takes a timing from the timetable, in place of the timing that the route has.</summary>
    public void Take(RouteTiming timing)
    {
        IsAllowed &= timing.IsFeasible;
        if (timing.IsFeasible)
        {
            Cost += timing.Extra - TimeCost;
            TimeCost = timing.Extra;
            Departure = timing.Departure;
        }
    }

    /// <summary>What the same stops would cost with another type, but for its times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastCostAs(SearchType type)
    {
        var cost = type.PerUse + (type.PerOperationMinute * _operation);
        if (type.Drives == Type.Drives && Reloads == 0)
        {
            var inner = _drives - Legs[0].Cost - Legs[Length - 1].Cost;
            return cost + (type.Rate * inner) + type.Leg(type.Start, Sites[1]) + type.Leg(Sites[Length - 1], type.End);
        }

        var from = type.Start;
        foreach (var site in Visits)
        {
            var to =
                site < _stops.Length ? site
                : type.Reloads ? type.Depot
                : from;
            cost += type.Leg(from, to);
            from = to;
        }

        return cost + type.Leg(from, type.End);
    }

    /// <summary>
    /// The times up to the start of a leg, if the goods of its trip were ready only at the given time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TimeSegment HeadWithRelease(int leg, double release)
    {
        var start = leg;
        while (Sites[start] < _stops.Length)
        {
            start--;
        }

        var head =
            start == 0
                ? Type.Departure(release)
                : Legs[start - 1].Head.Then(Legs[start - 1].Minutes, Type.Reload(release));
        for (var place = start + 1; place <= leg; place++)
        {
            head = head.Then(Legs[place - 1].Minutes, _stops[Sites[place]].Visit);
        }

        return head;
    }

    /// <summary>The times of the stop or the reload at a place between the start and the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment VisitAt(int place) =>
        Sites[place] is var site && (uint)site < (uint)_stops.Length
            ? _stops[site].Visit
            : Type.Reload(Legs[place].Release);

    /// <summary>The route as its timetable takes it.</summary>
    public ReadOnlySpan<int> ProblemSites()
    {
        for (var place = 1; place < Length; place++)
        {
            _problemSites[place - 1] = space.Sites[Sites[place]];
        }

        return _problemSites.AsSpan(0, Length - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MeasureLegs()
    {
        var type = Type;
        var (sites, stops, costs, minutes, serves) = (Sites, _stops, type.Costs, type.Drives.Minutes, type.Serves);
        var legs = Legs.AsSpan(0, Length);
        var size = type.Drives.Size;
        double drives = 0,
            driving = 0,
            operation = 0,
            km = 0;
        var opens = type.Vehicle.Opens;
        var release = opens;
        var (reloads, gaps, tripStart, isAllowed) = (0, 0, 0, true);
        Load delivered = default;

        for (var leg = 0; leg < legs.Length; leg++)
        {
            var to = sites[leg + 1];
            var cell = (sites[leg] * size) + to;
            drives += legs[leg].Cost = costs[cell];
            driving += legs[leg].Minutes = minutes[cell];
            km += type.HasRange ? type.Drives.Km[cell] : 0;
            gaps += costs[cell] >= type.GapCost ? 1 : 0;
            if ((uint)to < (uint)stops.Length)
            {
                ref readonly var stop = ref stops[to];
                delivered += stop.FromDepot;
                operation += stop.Visit.Duration;
                release = double.MaxNative(release, stop.Ready);
                isAllowed &= serves[to];
                continue;
            }

            for (; tripStart <= leg; tripStart++)
            {
                legs[tripStart].Release = release;
            }

            reloads += leg + 1 < legs.Length ? 1 : 0;
            release = opens;
        }

        (_drives, _minutes, _operation, Km, Reloads, Gaps, IsAllowed) = (
            drives,
            driving,
            operation,
            km,
            reloads,
            gaps,
            isAllowed
        );
        Peak = delivered;
        Overload = delivered.Over(type.Capacity, _scale.Weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureRunningLoads()
    {
        var (sites, stops, loads) = (Sites, _stops, Loads);
        Load aboard = default,
            most = default;
        Overload = 0;
        for (int start = 0, end; start < Length; start = end)
        {
            Load collected = default;
            for (end = start + 1; sites[end] < stops.Length; end++)
            {
                aboard += stops[sites[end]].FromDepot;
                collected += stops[sites[end]].ToDepot;
            }

            var peak = loads[start].Aboard = loads[start].PeakBefore = aboard;
            for (var leg = start + 1; leg < end; leg++)
            {
                loads[leg].Aboard = aboard += stops[sites[leg]].Change;
                loads[leg].PeakBefore = peak = Load.Max(peak, aboard);
            }

            var after = aboard;
            for (var leg = end - 1; leg >= start; leg--)
            {
                loads[leg].PeakAfter = after = Load.Max(after, loads[leg].Aboard);
            }

            Overload += peak.Over(Type.Capacity, _scale.Weights);
            most = Load.Max(most, peak);
            aboard -= collected;
        }

        Peak = most;
    }

    /// <summary>The heads and the tails are found in one loop, so that the processor works on both at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MeasureTimes()
    {
        var legs = Legs.AsSpan(0, Length);
        var head = legs[0].Head = Type.Departure(legs[0].Release);
        var tail = legs[^1].Tail = Type.Return;
        legs[0].Leaves = head.Ends;
        for (int leg = 1, mirror = legs.Length - 1; leg < legs.Length; leg++, mirror--)
        {
            head = legs[leg].Head = head.Then(legs[leg - 1].Minutes, VisitAt(leg));
            legs[leg].Leaves = head.Ends;
            tail = legs[mirror - 1].Tail = VisitAt(mirror).Then(legs[mirror].Minutes, tail);
        }

        Whole = head.Then(legs[^1].Minutes, Type.Return);
    }

    private void Grow(int room)
    {
        Sites = new int[room];
        Legs = new LegTimes[room];
        Loads = new LegLoads[room];
        _problemSites = new int[room];
    }
}
