using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Routing.Fleets;

namespace FreightMarket.Solvers.Routing.Live;

/// <summary>
/// Finds the cheapest place for a job in an open plan. The tails' summaries price most places exactly. Under breaks,
/// bans and periods they give a lower bound, and the forward pass times the most promising places first.
/// </summary>
/// <param name="rng">
/// With random numbers, the scan serves a search: it overlooks a few places, and times only a few with the forward
/// pass. Without them, it finds the cheapest of all places.
/// </param>
internal sealed class JobScan(Rng? rng = null)
{
    private const double BlinkChance = 0.01;
    private const int MostTimedInSearch = 4;
    private const int WorkOfBuildingLeg = 6;
    private const int WorkOfTimingLeg = 40;

    private readonly List<Spot> _untimed = [];
    private Detour[] _deliveries = [];
    private LiveJob _job = null!;
    private Spot? _best;

    /// <summary>A place must add less than this to the cost.</summary>
    private double _limit;

    /// <summary>The steps taken so far, of which each takes about as long as looking at one leg.</summary>
    public long Work { get; private set; }

    /// <summary>The tail that takes the job, before and after; null if no place adds less than the limit.</summary>
    public (RouteTail Before, RouteTail After)? Cheapest(OpenPlan plan, LiveJob job, double limit)
    {
        (_job, _limit, _best) = (job, limit, null);
        _untimed.Clear();
        foreach (var tail in plan.Tails)
        {
            Scan(tail);
        }

        for (var type = 0; type < plan.Idle.Length; type++)
        {
            if (plan.Spare[type] > 0 && plan.Idle[type].Type.Tariff.PerUse < _limit)
            {
                Scan(plan.Idle[type]);
            }
        }

        if (_untimed.Count > 0 && BestTimed() is { } timed)
        {
            return timed;
        }

        return _best is { } best && Built(best) is { IsFeasible: true } after ? (best.Tail, after) : null;
    }

    /// <summary>Counts the work of making a tail.</summary>
    public RouteTail Counted(RouteTail tail)
    {
        Work += tail.Legs.Length * (tail.NeedsForwardPass(tail.Drives.Minutes) ? WorkOfTimingLeg : WorkOfBuildingLeg);
        return tail;
    }

    private RouteTail Built(Spot spot) => Counted(spot.Tail.With(_job, spot.PickupLeg, spot.DeliveryLeg));

    private (RouteTail Before, RouteTail After)? BestTimed()
    {
        (RouteTail, RouteTail)? best = null;
        var spots = _untimed.OrderBy(spot => spot.Rise).Take(rng is null ? int.MaxValue : MostTimedInSearch);
        foreach (var spot in spots.TakeWhile(spot => spot.Rise < _limit - 1e-10))
        {
            var after = Built(spot);
            if (after.Cost - spot.Tail.Cost < _limit)
            {
                (best, _limit) = ((spot.Tail, after), after.Cost - spot.Tail.Cost);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(RouteTail tail)
    {
        var (type, legs, job) = (tail.Type, tail.Legs, _job);
        var room = type.MostLoad - job.Load;
        Work += 1 + (legs.Length / 4);
        if (!type.MayServe(job))
        {
            return;
        }

        // Without short cuts, an insertion never makes the route shorter in time.
        var table = type.Table;
        var isMetric = table.HasNoShortCuts();
        var floor = tail.CostOf(tail.Drives, isMetric ? tail.LeastMinutes : 0) - tail.Cost;
        var (pickup, perKm) = (job.Pickup, type.Tariff.PerKm);
        var isMeasured = false;
        Drive loaded = default;
        for (var first = 0; first < legs.Length && legs[first].Before.Ends <= pickup.To + Limits.Slack; first++)
        {
            ref var leg = ref legs[first];
            if ((isMetric && leg.After.Latest + Limits.Slack < pickup.From) || !leg.Aboard.FitsIn(room))
            {
                continue;
            }

            Work += 2;
            var there = table.Least(leg.From, pickup.Site);
            var times = leg.Before.Then(there.Minutes, pickup.Segment);
            if (!RouteTail.IsOnTime(times))
            {
                continue;
            }

            var onward = DriveOn(tail, first, pickup.Site);
            var detour = Minus(there.Then(onward), leg.Drive);
            if (
                isMetric
                && (
                    floor + (perKm * detour.Km) + detour.Charge >= _limit
                    || times.Ends + onward.Minutes > leg.After.Latest + Limits.Slack
                )
            )
            {
                continue;
            }

            if (!isMeasured)
            {
                loaded = table.Least(pickup.Site, job.Delivery.Site);
                Forget(legs.Length);
                isMeasured = true;
            }

            var away = DeliveryIn(tail, first).Onward;
            var together = Minus(there.Then(loaded).Then(away), leg.Drive);
            if (floor + (perKm * together.Km) + together.Charge < _limit)
            {
                Judge(tail, first, first, times.Then(loaded.Minutes, job.Delivery.Segment), away, together);
            }

            ScanDeliveries(tail, first, times, onward.Minutes, detour, floor);
        }
    }

    /// <summary>Tries the delivery in each leg after the leg of the pickup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanDeliveries(RouteTail tail, int first, TimeSegment times, double drive, Drive detour, double floor)
    {
        var (legs, delivery, perKm) = (tail.Legs, _job.Delivery, tail.Type.Tariff.PerKm);
        var room = tail.Type.MostLoad - _job.Load;
        for (var last = first + 1; last < legs.Length && legs[last].Aboard.FitsIn(room); last++)
        {
            Work++;
            times = times.Then(drive, tail.Visits[last - 1].Stop.Segment);
            if (!RouteTail.IsOnTime(times) || times.Ends > delivery.To + Limits.Slack)
            {
                return;
            }

            drive = legs[last].Drive.Minutes;
            ref var way = ref DeliveryIn(tail, last);
            var both = detour.Then(way.Added);
            if (floor + (perKm * both.Km) + both.Charge < _limit)
            {
                Judge(tail, first, last, times.Then(way.MinutesThere, delivery.Segment), way.Onward, both);
            }
        }
    }

    /// <summary>Prices a place, given the times up to the end of the delivery and the drive from there.</summary>
    private void Judge(RouteTail tail, int first, int last, in TimeSegment times, in Drive onward, in Drive added)
    {
        Work += 2;
        var drives = tail.Drives.Then(added);
        var whole = times.Then(onward.Minutes, tail.Legs[last].After);
        var minutes = tail.LeastMinutesOf(whole, drives, _job.Pickup.Minutes + _job.Delivery.Minutes);
        var spot = new Spot(tail, first, last, tail.CostOf(drives, minutes) - tail.Cost);
        if (!(spot.Rise < _limit) || rng?.Chance(BlinkChance) == true)
        {
            return;
        }

        if (tail.NeedsForwardPass(drives.Minutes) || (_job.Pickup.Site.Bans ?? _job.Delivery.Site.Bans) is not null)
        {
            _untimed.Add(spot);
        }
        else
        {
            (_best, _limit) = (spot, spot.Rise);
        }
    }

    private void Forget(int legs)
    {
        _deliveries = _deliveries.Length < legs ? new Detour[2 * legs] : _deliveries;
        for (var leg = 0; leg < legs; leg++)
        {
            _deliveries[leg].IsKnown = false;
        }
    }

    /// <summary>The drives by way of the delivery in a leg. They are found once for each tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Detour DeliveryIn(RouteTail tail, int leg)
    {
        ref var way = ref _deliveries[leg];
        if (!way.IsKnown)
        {
            Work += 2;
            var there = tail.Type.Table.Least(tail.Legs[leg].From, _job.Delivery.Site);
            way.Onward = DriveOn(tail, leg, _job.Delivery.Site);
            way.Added = Minus(there.Then(way.Onward), tail.Legs[leg].Drive);
            way.MinutesThere = there.Minutes;
            way.IsKnown = true;
        }

        return ref way;
    }

    /// <summary>The drive from a site to the end of a leg.</summary>
    private static Drive DriveOn(RouteTail tail, int leg, LiveSite from) =>
        leg < tail.Visits.Length ? tail.Type.Table.Least(from, tail.Legs[leg + 1].From) : tail.Type.Home(from);

    private static Drive Minus(in Drive drive, in Drive part) =>
        new(drive.Minutes - part.Minutes, drive.Km - part.Km, drive.Charge - part.Charge);

    /// <summary>The legs for a pickup and its delivery, and the least that they add to the cost.</summary>
    private readonly record struct Spot(RouteTail Tail, int PickupLeg, int DeliveryLeg, double Rise);

    private struct Detour
    {
        public bool IsKnown;
        public double MinutesThere;
        public Drive Onward;
        public Drive Added;
    }
}
