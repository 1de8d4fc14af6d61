namespace FreightMarket.Solvers.Routing;

/// <summary>
/// Cuts a route that breaks a rule down to one that keeps them. Where drives are forbidden, the first stops that fit
/// may lead into a dead end, so it seeks the longest chain.
/// </summary>
internal static class RouteTrimming
{
    /// <summary>Many of the route's stops, in their order and in their trips.</summary>
    public static int[] Trim(RouteTimetable timetable, ReadOnlySpan<int> route)
    {
        // For each place in the route, the chain that ends there with the most stops, and then the earliest.
        var start = new Chain(null, timetable.Type.Start, 0, timetable.Type.Opens, 0);
        List<Chain> chains = [start];
        foreach (var site in route)
        {
            Chain? best = null;
            foreach (var chain in chains)
            {
                if (best is null || chain.Stops + 1 >= best.Stops)
                {
                    best = Better(best, Extend(timetable, chain, site));
                }
            }

            if (best is not null)
            {
                chains.Add(best);
            }
        }

        return chains
            .Where(chain => chain.Site < timetable.Problem.Stops.Length)
            .OrderByDescending(chain => chain.Stops)
            .Select(chain => WithWholePairs(timetable, SitesOf(chain)))
            .FirstOrDefault(sites => timetable.IsFeasible(sites))
            ?? [];
    }

    private static Chain? Extend(RouteTimetable timetable, Chain chain, int site)
    {
        var done = timetable.Reach(chain.Site, site, chain.Done);
        if ((site == timetable.Depot && chain.Site >= timetable.Problem.Stops.Length) || double.IsInfinity(done))
        {
            return null;
        }

        if (site == timetable.Depot)
        {
            return timetable.Type.ReloadMinutes is { } reload
                ? new Chain(chain, site, chain.Stops, done + reload, 0)
                : null;
        }

        var isSingle = timetable.Problem.Partners[site] == RoutingProblem.NoPartner;
        var load = chain.Load + (isSingle ? timetable.Problem.Stops[site].Delivery : 0);
        return load.FitsIn(timetable.Type.MostLoad) && timetable.Type.MayServe(site)
            ? new Chain(chain, site, chain.Stops + 1, done, load)
            : null;
    }

    private static Chain? Better(Chain? a, Chain? b) =>
        a is null || (b is not null && (-b.Stops, b.Done).CompareTo((-a.Stops, a.Done)) < 0) ? b : a;

    private static int[] WithWholePairs(RouteTimetable timetable, int[] sites) =>
        timetable
            .Route(sites)
            .Keeping(stop => timetable.Problem.JobOf(stop).All(sites.Contains))
            .Sites(timetable.Depot);

    private static int[] SitesOf(Chain last)
    {
        var sites = new Stack<int>();
        for (var chain = last; chain.Before is not null; chain = chain.Before)
        {
            sites.Push(chain.Site);
        }

        return [.. sites];
    }

    private sealed record Chain(Chain? Before, int Site, int Stops, double Done, Load Load);
}
