using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Retail;

/// <summary>
/// The routes by which one kind of vehicle could serve one stop alone. They differ in their departure, and in whether
/// the driver takes a break at the stop. Any other break is taken as late as the limit allows.
/// </summary>
/// <param name="retailIndex">With the drives and bans of these vehicles.</param>
/// <param name="rule">Null for a driver who takes no breaks.</param>
internal sealed class LoneRoutes(RetailIndex retailIndex, OwnerVehicles kind, RetailStop stop, BreakRule? rule)
{
    private const double Day = SpeedFactor.MinutesPerDay;

    private readonly Site _depot = retailIndex.Geography.Locate(kind.Depot);
    private readonly Site _site = retailIndex.Geography.Locate(stop);
    private readonly double _ready = Math.Max(kind.Opens, stop.Ready ?? 0);

    private enum Rest
    {
        OnlyWhenDue,
        BeforeService,
        BeforeLeaving,
    }

    /// <summary>After this time, no window opens, no ban ends and no period starts, so the days repeat.</summary>
    private double LastEvent =>
        retailIndex
            .Departures(_depot, _site, Math.Max(_ready, stop.From ?? 0))
            .Append(retailIndex.Geography.Schedule.PeriodStarts[^1])
            .Max();

    /// <summary>The times at which a window, a ban or the pace of traffic changes, in order.</summary>
    private double[] Edges =>
        field ??= [
            .. retailIndex
                .ClockEdges()
                .Concat(retailIndex.Geography.Schedule.Changes(_ready, LastEvent + (7 * Day)))
                .Append(stop.From ?? 0)
                .Distinct()
                .Order(),
        ];

    public bool AnyKeepsTheRules()
    {
        var drives = new RouteReplay(retailIndex, kind, kind.Opens, [stop]);
        Rest[] rests = rule is null ? [Rest.OnlyWhenDue] : Enum.GetValues<Rest>();
        return drives.HasRoads && drives.Km <= kind.RangeKm + Limits.Slack && rests.Any(KeepsTime);
    }

    /// <summary>
    /// Among departures whose routes have the same shape, every time is linear in the departure. So it is enough to try
    /// the first and the last departure of each shape.
    /// </summary>
    private bool KeepsTime(Rest rest)
    {
        var last = kind.HasFixedDeparture ? _ready : LastEvent + Day;
        var unbroken = new LoneRoutes(retailIndex, kind, stop, rule: null);
        var time = _ready;

        // A later route may save a break, but it never overtakes an earlier route that has none.
        while (time <= last && unbroken.Leaving(time, Rest.OnlyWhenDue).IsInTime)
        {
            var first = Leaving(time, rest);
            if (IsGood(first))
            {
                return true;
            }

            var (alike, other) = Bisect(later => Leaving(later, rest).Shape.SequenceEqual(first.Shape), time, last + 1);
            if (!kind.HasFixedDeparture && IsGood(Leaving(alike, rest)))
            {
                return true;
            }

            time = Math.Max(other, time + (Limits.Slack / 10));
        }

        return false;

        bool IsGood(Times route) => route.IsInTime && route.Minutes <= kind.MaxMinutes + Limits.Slack;
    }

    /// <summary>
    /// Two close times, between which a test begins to fail. It holds at the first time, and once it fails, fails at
    /// all later ones.
    /// </summary>
    private static (double Holds, double Fails) Bisect(Func<double, bool> holds, double first, double last)
    {
        for (var step = 0; step < 60 && last - first > Limits.Slack / 100; step++)
        {
            var middle = (first + last) / 2;
            (first, last) = holds(middle) ? (middle, last) : (first, middle);
        }

        return (first, last);
    }

    private Times Leaving(double time, Rest rest)
    {
        List<double> shape = [];
        var there = Travel(_depot, _site, time, time, driven: 0, shape);
        var pause = Pause(Rest.BeforeService, there.Driven);
        var start = Math.Max(there.Arrival + pause, stop.From ?? 0);
        var end = start + stop.ServiceMinutes + (retailIndex.Section.MinutesPerUnit * stop.Quantity);
        var driven = After(start - there.Arrival, there.Driven, shape);
        var back = kind.Returns
            ? Travel(_site, _depot, end, end + Pause(Rest.BeforeLeaving, driven), driven, shape)
            : new Leg(end, end, 0);

        // Even under soft windows, a break before the service must end within the window.
        var mayBeLate = retailIndex.Section.Windows == WindowRule.Soft && pause == 0;
        var isInTime = (mayBeLate || !(start > stop.To + Limits.Slack)) && back.Arrival <= kind.Closes + Limits.Slack;
        shape.AddRange(EdgesBy(there.Arrival + pause), isInTime ? 1 : 0);
        return new Times(back.Arrival - there.Departure, isInTime, shape);

        double Pause(Rest here, double since) => rest == here && since > 0 ? rule!.Minutes : 0;
    }

    /// <summary>The first drive from the earliest time on that is clear of bans, breaks included.</summary>
    /// <param name="since">When the vehicle began to wait.</param>
    private Leg Travel(Site from, Site to, double since, double earliest, double driven, List<double> shape)
    {
        return retailIndex.Departures(from, to, earliest).Select(LeavingAt).First(IsClear);

        Leg LeavingAt(double time)
        {
            var minutes = retailIndex.Geography.MinutesAt(from, to, time);
            var total = After(time - since, driven, shape) + minutes;
            var breaks = rule?.DueIn(total) ?? 0;
            shape.AddRange(EdgesBy(time), EdgesBy(time + minutes), breaks);
            return new Leg(time, time + minutes + (breaks * rule?.Minutes ?? 0), total - (breaks * rule?.After ?? 0));
        }

        bool IsClear(Leg leg)
        {
            var isClear = retailIndex.IsClear(from, to, leg.Departure, leg.Arrival);
            shape.AddRange(EdgesBy(leg.Arrival), isClear ? 1 : 0);
            return isClear;
        }
    }

    /// <summary>The minutes of driving that still count after a wait.</summary>
    private double After(double wait, double driven, List<double> shape)
    {
        var isBreak = wait >= rule?.Minutes - Limits.Slack;
        shape.Add(isBreak ? 1 : 0);
        return isBreak ? 0 : driven;
    }

    /// <summary>The number of edges that have come by this time.</summary>
    private int EdgesBy(double time) => Array.BinarySearch(Edges, time) is var index && index < 0 ? ~index : index + 1;

    private readonly record struct Leg(double Departure, double Arrival, double Driven);

    /// <param name="Shape">Each decision on the way: the edges that a time has passed, the breaks, the bans.</param>
    private sealed record Times(double Minutes, bool IsInTime, List<double> Shape);
}
