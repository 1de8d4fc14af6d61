using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Retail;

/// <summary>
/// The routes by which one kind of vehicle could serve one stop alone. They differ in their departure, and in whether
/// the driver stretches a wait at the stop to a break. Any other break is taken as late as the limit allows.
/// </summary>
/// <param name="retailIndex">With the drives and bans of these vehicles.</param>
/// <param name="rule">Null for a driver who takes no breaks.</param>
internal sealed class LoneRoutes(RetailIndex retailIndex, OwnerVehicles kind, RetailStop stop, BreakRule? rule)
{
    private readonly Site _depot = retailIndex.Geography.Locate(kind.Depot);
    private readonly Site _site = retailIndex.Geography.Locate(stop);

    private enum Rest
    {
        OnlyWhenDue,
        BeforeService,
        BeforeLeaving,
    }

    public bool AnyKeepsTheRules()
    {
        var drives = new RouteReplay(retailIndex, kind, kind.Opens, [stop]);
        Rest[] rests = rule is null ? [Rest.OnlyWhenDue] : Enum.GetValues<Rest>();
        return drives.HasRoads && drives.Km <= kind.RangeKm + Limits.Slack && rests.Any(KeepsTime);
    }

    /// <summary>Leaving later never arrives earlier, so the earliest departure decides all but the duration.</summary>
    private bool KeepsTime(Rest rest)
    {
        var earliest = Leaving(kind.Opens, rest);
        return IsInTime(earliest)
            && (IsGood(earliest) || (!kind.HasFixedDeparture && Later(earliest, rest).Any(IsGood)));

        bool IsGood(Times route) =>
            route.Return - route.Departure <= kind.MaxMinutes + Limits.Slack
            && (rest == Rest.OnlyWhenDue || Leaving(route.Departure, Rest.OnlyWhenDue).Waits);
    }

    private bool IsInTime(Times route) =>
        !(retailIndex.Section.Windows == WindowRule.Hard && route.Start > stop.To + Limits.Slack)
        && route.Return <= kind.Closes + Limits.Slack;

    /// <summary>
    /// The duration bends only where the vehicle passes some point of its route just as a window, a ban or a period
    /// starts or ends, or a break before that. These are the routes that do, and the last one that is in time.
    /// </summary>
    private IEnumerable<Times> Later(Times earliest, Rest rest)
    {
        Func<Times, double>[] points =
        [
            route => route.Departure,
            route => route.Arrival,
            route => route.End,
            route => route.Return,
        ];
        double[] edges = [.. retailIndex.ClockEdges().Append(stop.From ?? 0)];
        edges = rule is null ? edges : [.. edges, .. edges.Select(edge => edge - rule.Minutes)];
        var afterAll = Math.Max(edges.Max(), earliest.Departure);
        var tests = edges
            .SelectMany(_ => points, (edge, point) => new Func<Times, bool>(route => point(route) <= edge))
            .Append(IsInTime)
            .Where(test => test(earliest));
        return tests
            .Select(test => LastThat(time => test(Leaving(time, rest)), earliest.Departure, afterAll))
            .Concat(edges)
            .Where(time => time >= earliest.Departure)
            .Select(time => Leaving(time, rest))
            .Where(IsInTime);
    }

    /// <summary>By bisection. It holds at the first time, and once it fails, fails at all later ones.</summary>
    private static double LastThat(Func<double, bool> holds, double first, double last)
    {
        for (var step = 0; step < 60; step++)
        {
            var middle = (first + last) / 2;
            (first, last) = holds(middle) ? (middle, last) : (first, middle);
        }

        return first;
    }

    private Times Leaving(double time, Rest rest)
    {
        var ready = Math.Max(time, stop.Ready ?? 0);
        var there = Travel(_depot, _site, ready, ready, driven: 0);
        var start = Math.Max(there.Arrival + Pause(Rest.BeforeService), stop.From ?? 0);
        var end = start + stop.ServiceMinutes + (retailIndex.Section.MinutesPerUnit * stop.Quantity);
        var back = kind.Returns
            ? Travel(_site, _depot, end, end + Pause(Rest.BeforeLeaving), After(start - there.Arrival, there.Driven))
            : new Leg(end, end, 0);
        var waits = start > there.Arrival || back.Departure > end;
        return new Times(there.Departure, there.Arrival, start, end, back.Arrival, waits);

        double Pause(Rest here) => rest == here ? rule!.Minutes : 0;
    }

    /// <summary>The first drive from the earliest time on that is clear of bans, breaks included.</summary>
    /// <param name="since">When the vehicle began to wait.</param>
    private Leg Travel(Site from, Site to, double since, double earliest, double driven)
    {
        return retailIndex
            .Departures(from, to, earliest)
            .Select(LeavingAt)
            .First(leg => retailIndex.IsClear(from, to, leg.Departure, leg.Arrival));

        Leg LeavingAt(double time)
        {
            var minutes = retailIndex.Geography.MinutesAt(from, to, time);
            var total = After(time - since, driven) + minutes;
            if (rule is null || total <= rule.After + Limits.Slack)
            {
                return new Leg(time, time + minutes, total);
            }

            var breaks = Math.Floor((total - Limits.Slack) / rule.After);
            return new Leg(time, time + minutes + (breaks * rule.Minutes), total - (breaks * rule.After));
        }
    }

    /// <summary>The minutes of driving that still count after a wait.</summary>
    private double After(double wait, double driven) => wait >= rule?.Minutes - Limits.Slack ? 0 : driven;

    private readonly record struct Leg(double Departure, double Arrival, double Driven);

    private sealed record Times(double Departure, double Arrival, double Start, double End, double Return, bool Waits);
}
