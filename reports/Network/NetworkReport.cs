using FreightMarket.Model.Network;

namespace FreightMarket.Reports.Network;

/// <summary>The road network's CSV files and summary.</summary>
internal sealed class NetworkReport : ISectionReport
{
    private const int LinksShown = 5;

    public IEnumerable<Table> Files(FinishedRun run) =>
        run.Result.Network is { } network ? new NetworkTables(run.Scenario.Travel, network).All() : [];

    public Summary? Summarise(FinishedRun run)
    {
        if (run.Result.Network is not { } network)
        {
            return null;
        }

        var roads = run.Scenario.Travel.Roads!;
        var method = (run.Scenario.Travel.Assignment ?? AssignmentSettings.Default).Method;
        List<string> sentences =
        [
            .. network.AllTraffic.SelectMany((traffic, demand) => Describe(roads, network, demand, method)),
        ];
        if (network.Calibration is { } found)
        {
            sentences.Add(
                found.Iterations == 0
                    ? "Calibration changed nothing."
                    : $"Calibration multiplied B by {found.BFactor:0.###} and the power by {found.PowerFactor:0.###}."
            );
        }

        var driven = network.Links.Count(link => link.Trucks > 0);
        if (driven > 0)
        {
            sentences.Add($"The trucks drive on {driven:N0} of {Words.Count(roads.Links.Length, "link")}.");
        }

        if (network.IdleLinks > 0)
        {
            sentences.Add($"The files leave out {Words.Count(network.IdleLinks, "link")} that nothing drives on.");
        }

        return new Summary("Network", sentences, MostDelayed(roads, network));
    }

    private static IEnumerable<string> Describe(
        RoadNetwork roads,
        NetworkResult network,
        int demand,
        AssignmentMethod method
    )
    {
        var traffic = network.AllTraffic[demand];
        var trips = network.TripsOf(roads, demand).Trips.Sum() - traffic.Unreachable.Sum(pair => pair.Trips);
        var otherwise = network.Periods.Count > 0 ? "Outside the periods, " : "";
        var when = traffic.Period is { } period ? $"In the period {Words.Quote(period)}, " : otherwise;
        var days = Words.Count(traffic.Iterations, "day");
        var state = (method, traffic.Converged) switch
        {
            (AssignmentMethod.DayToDay, var settled) => $"{(settled ? "has" : "has not")} settled after {days}",
            (_, false) => $"is short of equilibrium after {Words.Count(traffic.Iterations, "iteration")}",
            (AssignmentMethod.Stochastic, _) => "is at stochastic equilibrium",
            _ => "is at user equilibrium",
        };
        yield return Words.Capitalised(
            trips > 0
                ? $"{when}traffic of {Words.Count((long)Math.Round(trips), "trip")} an hour {state} "
                    + $"(gap {Words.Gap(traffic.Gap)}). "
                    + $"A trip takes {traffic.VehicleMinutes / trips:0.0} minutes on average."
                : $"{when}no other traffic is assigned, so the roads flow freely."
        );

        if (UnreachableTrips.Describe(traffic.Unreachable) is { } lost)
        {
            yield return $"Another {lost}.";
        }

        if (traffic is { FitBefore: { FlowRmse: not null } before, FitAfter: { } after })
        {
            yield return before.FlowRmse == after.FlowRmse
                ? $"Against the counts, the RMSE is {after.FlowRmse:0.#} "
                    + $"vehicles and the mean GEH {after.MeanGeh:0.##}."
                : $"Against the counts, the RMSE goes from {before.FlowRmse:0.#} to {after.FlowRmse:0.#} vehicles, "
                    + $"and the mean GEH from {before.MeanGeh:0.##} to {after.MeanGeh:0.##}.";
        }

        if (traffic.FitBefore?.MinutesRmse is { } minutes)
        {
            yield return $"Against the measured times, "
                + $"the RMSE goes from {minutes:0.##} to {traffic.FitAfter?.MinutesRmse:0.##} minutes.";
        }
    }

    private static Table? MostDelayed(RoadNetwork roads, NetworkResult network)
    {
        var delayed = IdleLinks
            .Listed(roads, network)
            .Where(row => row.Road.Layer == 0)
            .Select(row => (row.Link, Free: row.Road.MinutesAt(0)))
            .Where(row => row.Link.Minutes - row.Free >= 0.05)
            .OrderByDescending(row => row.Link.Minutes - row.Free)
            .Take(LinksShown)
            .ToList();
        return delayed.Count == 0
            ? null
            : Table.Of(
                "most delayed links",
                delayed,
                ("link", row => row.Link.Id),
                ("from", row => row.Link.From),
                ("to", row => row.Link.To),
                ("flow", row => Math.Round(row.Link.Flow)),
                ("free minutes", row => Math.Round(row.Free, 1)),
                ("minutes", row => Math.Round(row.Link.Minutes, 1))
            );
    }
}
