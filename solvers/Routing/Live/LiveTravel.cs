using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Live;

/// <summary>Reads a travel table at the sites of live jobs. The table of a formula need not list any site.</summary>
internal static class LiveTravel
{
    /// <summary>A drive at the best time of day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Drive Least(this TravelTable table, LiveSite from, LiveSite to)
    {
        if (table.Formula is not { } formula)
        {
            return LeastListed(table, from.Row, to.Row);
        }

        var drive = formula.Between(from.Point, to.Point, from.InCordon, to.InCordon);
        return table.Schedule is { } schedule ? AtBestPace(schedule, drive) : drive;
    }

    /// <summary>Whether a way round by another site is sure to save no minutes, no km and no charges.</summary>
    public static bool HasNoShortCuts(this TravelTable table) => table is { IsMetric: true, Formula: not null };

    /// <summary>The table of these sites, numbered in the given order.</summary>
    public static TravelTable Among(this TravelTable table, LiveSite[] sites) =>
        table.Formula is not { } formula
            ? table.Among(sites.Select(site => site.Row))
            : table with
            {
                Rows = [.. Enumerable.Range(0, sites.Length)],
                Formula = formula with
                {
                    Points = Array.ConvertAll(sites, site => site.Point),
                    InCordon = Array.ConvertAll(sites, site => site.InCordon),
                },
            };

    private static Drive AtBestPace(PaceSchedule schedule, Drive drive) =>
        drive with
        {
            Minutes = schedule.Least([drive.Minutes]),
        };

    private static Drive LeastListed(TravelTable table, int from, int to) =>
        table.Schedule is null
            ? table.Between(from, to)
            : table.Between(from, to) with
            {
                Minutes = table.LeastMinutes(from, to),
            };
}
