using FreightMarket.Model.Retail;

namespace FreightMarket.Reports.Retail;

/// <summary>The retail section's CSV files and summary.</summary>
internal sealed class RetailReport : ISectionReport
{
    private static readonly (string, Func<(int Number, RetailRoute Route), object?>)[] FleetColumns =
    [
        ("fleet", row => row.Route.Fleet),
        ("trips", row => row.Route.Trips().Count),
        ("useCost", row => row.Route.UseCost),
        ("distanceCost", row => row.Route.DistanceCost),
        ("timeCost", row => row.Route.TimeCost),
    ];

    private static readonly (
        string,
        Func<((int Number, RetailRoute Route) Of, int Position, RetailVisit Visit), object?>
    )[] TripColumns = [("trip", row => row.Visit.Trip)];

    /// <summary>Each owner's routes are numbered from 1.</summary>
    public static List<(int Number, RetailRoute Route)> NumberedRoutes(RetailResult retail) =>
        [.. retail.Routes.GroupBy(route => route.Owner).SelectMany(own => own.Select((route, at) => (at + 1, route)))];

    public static int LateArrivals(RetailResult retail) =>
        retail.Routes.Sum(route => route.Stops.Count(visit => visit.Late == true));

    /// <summary>A row for every fleet, used or not.</summary>
    public static Table ByFleet(RetailSection section, RetailResult retail)
    {
        var routes = retail.Routes.ToLookup(route => route.Fleet);
        double? Km(RetailFleet fleet) => retail.Km is null ? null : routes[fleet.Id].Sum(route => route.Km);
        return Table.Of(
            "retail-fleets",
            section.Fleets,
            ("fleet", fleet => fleet.Id),
            ("owner", fleet => fleet.Owner),
            ("class", fleet => fleet.Class),
            ("count", fleet => fleet.Count),
            ("vehicles", fleet => routes[fleet.Id].Count()),
            ("trips", fleet => routes[fleet.Id].Sum(route => route.Trips().Count)),
            ("stops", fleet => routes[fleet.Id].Sum(route => route.Stops.Count)),
            ("km", fleet => Km(fleet)),
            ("cost", fleet => routes[fleet.Id].Sum(route => route.Cost)),
            ("co2Kg", fleet => Km(fleet) * fleet.KgPerKm)
        );
    }

    public IEnumerable<Table> Files(FinishedRun run)
    {
        if (run.Result.Retail is not { } retail)
        {
            return [];
        }

        var hasFleets = run.Scenario.Retail!.HasFleets;
        var routes = NumberedRoutes(retail);
        Table[] tables =
        [
            Table
                .Of(
                    "retail-routes",
                    routes,
                    [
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
                        ("cost", row => row.Route.Cost),
                        .. hasFleets ? FleetColumns : [],
                    ]
                )
                .WithClockTimes("departure", "return"),
            Table
                .Of(
                    "retail-stops",
                    routes.SelectMany(row =>
                        row.Route.Stops.Select((visit, index) => (Of: row, Position: index + 1, Visit: visit))
                    ),
                    [
                        ("owner", row => row.Of.Route.Owner),
                        ("route", row => row.Of.Number),
                        ("position", row => row.Position),
                        ("stop", row => row.Visit.Stop),
                        ("arrival", row => row.Visit.Arrival),
                        ("start", row => row.Visit.Start),
                        ("end", row => row.Visit.End),
                        ("departure", row => row.Visit.Departure),
                        ("late", row => row.Visit.Late),
                        .. hasFleets ? TripColumns : [],
                    ]
                )
                .WithClockTimes("arrival", "start", "end", "departure"),
            Table.Of(
                "retail-unserved",
                retail.Unserved,
                ("stop", row => row.Stop),
                ("cause", row => row.Cause),
                ("reason", row => row.Reason)
            ),
            .. hasFleets ? [ByFleet(run.Scenario.Retail, retail)] : Array.Empty<Table>(),
        ];
        var coordinates = new CoordinateColumns(run.Scenario.Retail.Stops, run.Geography);
        return coordinates.AddTo(tables, "stop", "retail-stops", "retail-unserved");
    }

    public Summary? Summarise(FinishedRun run) =>
        run.Result.Retail is { } retail
            ? new Summary("Retail", [.. Describe(run.Scenario.Retail!, retail)], ByOwner(run.Scenario.Retail!, retail))
            : null;

    private static IEnumerable<string> Describe(RetailSection section, RetailResult retail)
    {
        var served = $"{section.Stops.Count - retail.Unserved.Count:N0} of {Words.Count(section.Stops.Count, "stop")}";
        yield return $"Total cost is {retail.TotalCost:N2}{(section.HasFleets ? "" : " minutes")}, "
            + $"for {served} on {Words.Count(retail.Routes.Count, "route")}.";
        if (section.HasFleets)
        {
            var used = retail.Routes.Select(route => route.Fleet).OfType<string>().Distinct().Count();
            var reloads = retail.Routes.Sum(route => route.Trips().Count - 1);
            yield return $"The routes use {used:N0} of {Words.Count(section.Fleets.Count, "fleet")}"
                + (reloads > 0 ? $", and make {Words.Count(reloads, "reload")}." : ".");
        }

        var late = LateArrivals(retail);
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
