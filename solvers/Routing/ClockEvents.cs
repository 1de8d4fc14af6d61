namespace FreightMarket.Solvers.Routing;

/// <summary>The times at which something changes for one type's routes.</summary>
internal static class ClockEvents
{
    /// <summary>The first change in the pace of traffic after the given time, or infinity.</summary>
    public static double NextPaceChange(this RouteTimetable timetable, double time)
    {
        var changes = timetable.PaceChanges;
        var index = Array.BinarySearch(changes, Math.BitIncrement(time));
        index = index < 0 ? ~index : index;
        return index < changes.Length ? changes[index] : double.PositiveInfinity;
    }

    /// <summary>
    /// When the last window opens, ban ends or period starts that a route can meet. From then on, no day offers the
    /// route more than the day before.
    /// </summary>
    public static double LastEvent(this RouteTimetable timetable, ReadOnlySpan<int> route)
    {
        var (type, stops) = (timetable.Type, timetable.Problem.Stops);
        var last = Math.Max(type.Opens, type.Travel.ByPeriod?.Schedule!.PeriodStarts[^1] ?? 0);
        last = Math.Max(Math.Max(last, LastBanEnds(type.Start)), LastBanEnds(type.End));
        foreach (var site in route)
        {
            last = Math.Max(last, LastBanEnds(site));
            if (site < stops.Length)
            {
                last = Math.Max(last, Math.Max(stops[site].Windows?[^1].From ?? stops[site].From, stops[site].Ready));
            }
        }

        return last;

        double LastBanEnds(int site) => type.Travel.BansAt(site) is [_, ..] bans ? bans.Max(ban => ban.To) : 0;
    }
}
