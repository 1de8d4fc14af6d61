using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Routing.Fleets;

namespace FreightMarket.Solvers.Routing.Live;

/// <summary>The state of a vehicle after the legs that it has begun, which can no longer change.</summary>
/// <param name="Site">The stop that it has last left for, or its depot.</param>
internal sealed record RouteHead(int Type, LiveSite Site)
{
    /// <summary>The position of its route in the plan; null while the vehicle has not left its depot.</summary>
    public int? Route { get; init; }

    /// <summary>When it left its depot.</summary>
    public double Left { get; init; }

    /// <summary>When its service at the site ends.</summary>
    public double Ready { get; init; }

    /// <summary>The minutes of driving since the last break.</summary>
    public double Driven { get; init; }

    public double Km { get; init; }

    public double Charges { get; init; }

    public bool HasLeft => Route is not null;
}

/// <summary>A leg of a tail, with the summaries that judge an insertion into the leg in constant time.</summary>
internal struct TailLeg
{
    public LiveSite From;

    public Drive Drive;

    /// <summary>The times of all that comes before the leg.</summary>
    public TimeSegment Before;

    /// <summary>The times of all that comes after the leg.</summary>
    public TimeSegment After;

    public Load Aboard;

    public int JobsAboard;
}

/// <summary>
/// The visits that a vehicle has not yet left for, at one time of the day, and the cost of its whole route. A tail
/// never changes. It may have a delivery without its pickup, for a load that is on board.
/// </summary>
internal sealed class RouteTail
{
    /// <summary>The lateness that rounding may cause. It is less than what the forward pass allows.</summary>
    private const double MostWarp = Limits.Slack / 2;

    /// <summary>The minutes from the vehicle's departure to the time at which it can drive on.</summary>
    private readonly double _elapsed;

    /// <param name="cost">The cost of a route that is already planned, which then need not be timed again.</param>
    public RouteTail(LiveType type, RouteHead head, double now, LiveVisit[] visits, double? cost = null)
    {
        (Type, Head, Now, Visits) = (type, head, now, visits);
        Legs = new TailLeg[visits.Length + 1];
        var free = Math.Max(now, head.HasLeft ? head.Ready : type.Vehicle.Opens);
        _elapsed = head.HasLeft ? free - head.Left : 0;
        var fits = Measure(new TimeSegment(0, 0, free, head.HasLeft ? free : double.PositiveInfinity));
        if (visits.Length == 0 && !(head.HasLeft && type.Vehicle.Returns))
        {
            LeastMinutes = head.Ready - head.Left;
            Cost = head.HasLeft ? CostOf(default, LeastMinutes) : 0;
            return;
        }

        LeastMinutes = LeastMinutesOf(Legs[0].Before.Then(Legs[0].Drive.Minutes, Legs[0].After), Drives, 0);
        Cost = cost
            ?? CostOf(
                Drives,
                !fits || double.IsInfinity(LeastMinutes) ? double.PositiveInfinity
                    : NeedsForwardPass(Drives.Minutes) ? new TailSchedule(this).Minutes()
                    : LeastMinutes
            );
    }

    public LiveType Type { get; }

    public RouteHead Head { get; }

    public double Now { get; }

    public LiveVisit[] Visits { get; }

    /// <summary>The leg to each visit, and then the leg to the end of the route.</summary>
    public TailLeg[] Legs { get; }

    /// <summary>The sum of the legs' drives, each at the best time of day.</summary>
    public Drive Drives { get; private set; }

    public double ServiceMinutes { get; private set; }

    /// <summary>The whole route lasts at least this long. Only breaks, bans and periods can make it longer.</summary>
    public double LeastMinutes { get; }

    /// <summary>The cost of the whole route, with its begun legs; infinite if it breaks a rule.</summary>
    public double Cost { get; }

    public bool IsFeasible => double.IsFinite(Cost);

    public bool IsIdle => Visits.Length == 0 && !Head.HasLeft;

    /// <summary>The jobs that the vehicle has not yet left for, which are free to move.</summary>
    public IEnumerable<LiveJob> Jobs => Visits.Where(visit => visit.IsPickup).Select(visit => visit.Job);

    private bool MeetsBans { get; set; }

    /// <summary>The same vehicle with other visits.</summary>
    public RouteTail Visiting(LiveVisit[] visits) => new(Type, Head, Now, visits);

    /// <summary>The tail with a job's pickup in one leg and its delivery in the same or a later leg.</summary>
    public RouteTail With(LiveJob job, int pickupLeg, int deliveryLeg)
    {
        var visits = Visits.AsSpan();
        return Visiting([
            .. visits[..pickupLeg],
            new(job, IsPickup: true),
            .. visits[pickupLeg..deliveryLeg],
            new(job, IsPickup: false),
            .. visits[deliveryLeg..],
        ]);
    }

    /// <summary>Whether the summaries cannot time the route, if its tail has so many minutes of driving.</summary>
    public bool NeedsForwardPass(double driving) =>
        MeetsBans || Type.Table.IsTimeDependent || Head.Driven + driving > Type.Vehicle.DrivingLimit?.DrivingMinutes;

    /// <summary>The cost of the whole route, if its tail has these drives and the route lasts so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(in Drive drives, double minutes) =>
        minutes == double.PositiveInfinity
            ? minutes
            : Type.Tariff.Of(Head.Km + drives.Km, minutes) + Head.Charges + drives.Charge;

    /// <summary>
    /// The least duration of the whole route, if its tail has these times and drives and so many more minutes of
    /// service. It is infinite if the route must break a rule.
    /// </summary>
    public double LeastMinutesOf(in TimeSegment times, in Drive drives, double moreService)
    {
        var vehicle = Type.Vehicle;
        var minutes = _elapsed + times.Duration;
        if (vehicle.DrivingLimit is { } limit)
        {
            var breaks = Math.Ceiling((Head.Driven + drives.Minutes - Limits.Slack) / limit.DrivingMinutes) - 1;
            var busy = drives.Minutes + ServiceMinutes + moreService + (Math.Max(0, breaks) * limit.BreakMinutes);
            minutes = Math.Max(minutes, Head.Ready - Head.Left + busy);
        }

        var left = Head.HasLeft ? Head.Left : Legs[0].Before.Earliest;
        var isFeasible =
            IsOnTime(times)
            && minutes <= vehicle.MaxMinutes + MostWarp
            && left + minutes <= vehicle.Closes + Limits.Slack
            && Head.Km + drives.Km <= vehicle.RangeKm + MostWarp;
        return isFeasible ? minutes : double.PositiveInfinity;
    }

    public static bool IsOnTime(in TimeSegment times) => times.Warp <= MostWarp;

    /// <summary>Fills in the legs, and says whether the vehicle may serve the jobs and holds their loads.</summary>
    private bool Measure(TimeSegment times)
    {
        var at = Head.Site;
        MeetsBans = (at.Bans ?? Type.Vehicle.Depot.Bans) is not null;
        for (var leg = 0; leg < Visits.Length; leg++)
        {
            var stop = Visits[leg].Stop;
            Legs[leg] = new TailLeg
            {
                From = at,
                Drive = Type.Table.Least(at, stop.Site),
                Before = times,
            };
            times = times.Then(Legs[leg].Drive.Minutes, stop.Segment);
            ServiceMinutes += stop.Minutes;
            MeetsBans |= stop.Site.Bans is not null;
            at = stop.Site;
        }

        // A drive that cannot be made takes so long that it misses this closing time, even if the fleet has none.
        Legs[^1] = new TailLeg
        {
            From = at,
            Drive = Type.Home(at),
            Before = times,
            After = new TimeSegment(0, 0, 0, Math.Min(Type.Vehicle.Closes, Drive.Unreachable / 2)),
        };
        var fits = true;
        Drives = Legs[^1].Drive;
        for (var leg = Visits.Length - 1; leg >= 0; leg--)
        {
            ref var next = ref Legs[leg + 1];
            var (job, isPickup) = Visits[leg];
            Legs[leg].After = Visits[leg].Stop.Segment.Then(next.Drive.Minutes, next.After);
            Legs[leg].JobsAboard = next.JobsAboard + (isPickup ? -1 : 1);
            Legs[leg].Aboard = isPickup ? next.Aboard - job.Load : next.Aboard + job.Load;
            fits &= Legs[leg].Aboard.FitsIn(Type.MostLoad) && (!isPickup || Type.MayServe(job));
            Drives = Drives.Then(Legs[leg].Drive);
        }

        return fits;
    }
}
