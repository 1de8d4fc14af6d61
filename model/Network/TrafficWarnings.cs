namespace FreightMarket.Model.Network;

/// <summary>What makes an assignment's times or its calibration unfit to rely on.</summary>
internal static class TrafficWarnings
{
    /// <summary>A link is absurdly slow beyond this multiple of its free-flow time, if the delay is long.</summary>
    private const double MostSlowdown = 10;

    private const double LeastDelayMinutes = 5;

    public static IEnumerable<string> Of(TravelSettings travel, NetworkResult network) =>
        network
            .AllTraffic.SelectMany(
                (traffic, demand) => new[] { Jams(travel, traffic, demand), Unfitted(travel, traffic, demand) },
                (traffic, text) =>
                    text is null || traffic.Period is null
                        ? text
                        : $"in the period {Words.Quote(traffic.Period)}, {text}"
            )
            .OfType<string>()
            .Select(text => $"{Words.Capitalised(text)}.");

    private static string? Jams(TravelSettings travel, Traffic traffic, int demand)
    {
        var roads = travel.Roads!;
        var observed = travel.Monitoring == Monitoring.Calibrate ? [] : roads.Demands[demand].Observations;
        var timed = observed.Where(seen => seen.Minutes is not null).Select(seen => seen.Link).ToHashSet();
        var jams = IdleLinks
            .Positions(roads, traffic)
            .Where(row => roads.Links[row.Index].Layer == 0 && !timed.Contains(row.Index))
            .Select(row => (row.Link, Road: roads.Links[row.Index], Free: roads.Links[row.Index].MinutesAt(0)))
            .Where(row => row.Link.Minutes > Math.Max(MostSlowdown * row.Free, row.Free + LeastDelayMinutes))
            .ToList();
        if (jams.Count == 0)
        {
            return null;
        }

        var (link, road, free) = jams.MaxBy(row => row.Link.Minutes - row.Free);
        return $"travel times are not believable on {Words.Count(jams.Count, "link")}, at over {MostSlowdown} times "
            + $"the free-flow time. Link {link.Id} takes {link.Minutes:#,0} minutes instead of {free:0.##}, with "
            + $"{link.Flow + link.ExtraFlow:#,0} vehicles an hour for a capacity of {road.Capacity:#,0}. "
            + "Check that the trips are for one hour, and that the zones are small enough";
    }

    /// <summary>Calibration only scales the trips that there are, so it cannot load a link that none use.</summary>
    private static string? Unfitted(TravelSettings travel, Traffic traffic, int demand)
    {
        var roads = travel.Roads!;
        if (travel.Monitoring != Monitoring.Calibrate || roads.Demands[demand].Observations is not [_, ..] observed)
        {
            return null;
        }

        var used = IdleLinks.Positions(roads, traffic).Where(row => row.Link.Flow > 0).Select(row => row.Index);
        var unused = observed.ExceptBy(used, seen => seen.Link).ToList();
        if (unused.Count == observed.Length && !unused.Exists(seen => seen is { Flow: > 0, Minutes: not null }))
        {
            return "calibration had nothing to fit, since no trip uses any of the observed links";
        }

        return unused.FindAll(seen => seen.Flow > 0) is [var first, ..] counted
            ? $"calibration could not fit {counted.Count:N0} of {Words.Count(observed.Length, "observation")}, since "
                + $"no trip uses their links, such as link {roads.Links[first.Link].Id}"
            : null;
    }
}
