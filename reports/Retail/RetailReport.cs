using FreightMarket.Model.Retail;

namespace FreightMarket.Reports.Retail;

/// <summary>The retail section's CSV files and summary.</summary>
internal sealed class RetailReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run)
    {
        if (run.Result.Retail is not { } retail)
        {
            return [];
        }

        var routes = retail
            .Routes.GroupBy(route => route.Owner)
            .SelectMany(own => own.Select((route, index) => (Number: index + 1, Route: route)));
        return
        [
            Table.Of(
                "retail-routes",
                routes,
                ("owner", row => row.Route.Owner),
                ("route", row => row.Number),
                ("stops", row => row.Route.Stops.Count),
                ("load", row => row.Route.Load),
                ("departure", row => row.Route.Departure),
                ("return", row => row.Route.Return),
                ("travelMinutes", row => row.Route.TravelMinutes),
                ("operationMinutes", row => row.Route.OperationMinutes),
                ("penalties", row => row.Route.Penalties),
                ("charges", row => row.Route.Charges),
                ("km", row => row.Route.Km),
                ("emptyKm", row => row.Route.EmptyKm),
                ("cost", row => row.Route.Cost)
            ),
            Table.Of(
                "retail-stops",
                routes.SelectMany(row =>
                    row.Route.Stops.Select((visit, index) => (Of: row, Position: index + 1, Visit: visit))
                ),
                ("owner", row => row.Of.Route.Owner),
                ("route", row => row.Of.Number),
                ("position", row => row.Position),
                ("stop", row => row.Visit.Stop),
                ("arrival", row => row.Visit.Arrival),
                ("start", row => row.Visit.Start),
                ("end", row => row.Visit.End),
                ("departure", row => row.Visit.Departure),
                ("late", row => row.Visit.Late)
            ),
            Table.Of(
                "retail-unserved",
                retail.Unserved,
                ("stop", row => row.Stop),
                ("cause", row => row.Cause),
                ("reason", row => row.Reason)
            ),
        ];
    }

    public Summary? Summarise(FinishedRun run) =>
        run.Result.Retail is { } retail
            ? new Summary("Retail", [.. Describe(run.Scenario.Retail!, retail)], ByOwner(run.Scenario.Retail!, retail))
            : null;

    private static IEnumerable<string> Describe(RetailSection section, RetailResult retail)
    {
        var served = $"{section.Stops.Count - retail.Unserved.Count:N0} of {Words.Count(section.Stops.Count, "stop")}";
        yield return $"Total cost is {retail.TotalCost:N2} minutes, "
            + $"for {served} on {Words.Count(retail.Routes.Count, "route")}.";
        var late = retail.Routes.Sum(route => route.Stops.Count(visit => visit.Late == true));
        if (late > 0)
        {
            yield return $"{Words.Count(late, "arrival")} came after the window had closed.";
        }

        if (retail.Unserved.Count > 0)
        {
            yield return $"Unserved stops: "
                + $"{Words.Tally(retail.Unserved.Select(row => (row.Cause?.Words() ?? row.Reason, 1.0)))}.";
        }
    }

    private static Table ByOwner(RetailSection section, RetailResult retail)
    {
        var routes = retail.Routes.ToLookup(route => route.Owner);
        var stops = section.Stops.ToLookup(stop => stop.Owner);
        return Table.Of(
            "owners",
            section.Owners().Select(owner => owner.Id).Where(stops.Contains),
            ("owner", id => id),
            ("cost", id => routes[id].Sum(route => route.Cost)),
            ("routes", id => routes[id].Count()),
            ("served", id => routes[id].Sum(route => route.Stops.Count)),
            ("of stops", id => stops[id].Count()),
            ("km", id => retail.Km is null ? null : routes[id].Sum(route => route.Km))
        );
    }
}
