using FreightMarket.Model.City;
using FreightMarket.Roads.City;

namespace FreightMarket.Reports.City;

/// <summary>The totals and flow tables of every freight run, and the city's demand and coupling.</summary>
internal sealed class CityReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) =>
        run.Result.Totals is not { } totals
            ? []
            : [.. new FlowTables(run).All(), .. ClassFile(totals), .. DemandTables(run.Scenario)];

    public Summary? Summarise(FinishedRun run) =>
        run.Result.Totals is { } totals
            ? new Summary(
                run.Result.HasSeveralDays() ? "The last day's totals" : "Totals",
                [.. Describe(totals), .. Describe(run)],
                ByClass(totals) ?? BySection(totals)
            )
            : null;

    private static IEnumerable<Table> DemandTables(Scenario scenario) =>
        scenario.City?.Demand is null
            ? []
            : [PurchasesTable(scenario), ConsignmentsTable(scenario).WithClockTimes("from", "to")];

    private static Table PurchasesTable(Scenario scenario) =>
        Table.Of(
            "city-purchases",
            Attraction.Purchases(scenario),
            ("zone", purchase => purchase.Zone.Id),
            ("shop", purchase => purchase.Shop.Id),
            ("quantity", purchase => purchase.Quantity)
        );

    private static Table ConsignmentsTable(Scenario scenario) =>
        Table.Of(
            "city-consignments",
            scenario.City!.Demand!.Consignments,
            ("stop", consignment => consignment.Id),
            ("shop", consignment => consignment.Shop),
            ("supplier", consignment => consignment.Supplier),
            ("quantity", consignment => consignment.Quantity),
            ("ownAccount", consignment => consignment.OwnAccount),
            ("from", consignment => consignment.From),
            ("to", consignment => consignment.To)
        );

    private static IEnumerable<string> Describe(Totals totals)
    {
        var trips = Words.Count(totals.Trips ?? 0, "trip");
        var empty = totals.EmptyShare is { } share ? $", with {share:0%} of the km driven empty" : "";
        yield return totals.BicycleKm is { } pedalled
            ? $"Vehicles make {trips}. Trucks drive {totals.VehicleKm:N0} km{empty}, and bicycles {pedalled:N0} km."
            : $"Trucks make {trips}{(totals.EmptyShare is null ? "" : $" over {totals.VehicleKm:N0} km{empty}")}.";

        if (totals.MeanKmh is { } kmh)
        {
            var whose = totals.BicycleKm is null ? "Their mean speed" : "The mean speed of all vehicles";
            yield return $"{whose} while driving is {kmh:#,0.#} km/h.";
        }

        var charges = totals.Charges > 0 ? $", of which the policy takes {totals.Charges:N2}" : "";
        yield return $"The cost is {totals.Cost:N2}{charges}.";
        if (Emitted(totals.Co2Kg, totals.NoxG, totals.PmG) is { } emitted)
        {
            yield return $"The freight emits {emitted}.";
        }

        if (totals.Cordon is { Tours: { } tours } inside)
        {
            var km = inside.BicycleKm is { } cycled
                ? $"{inside.VehicleKm:N0} truck km and {cycled:N0} bicycle km"
                : $"{inside.VehicleKm:N0} km";
            var there = Emitted(inside.Co2Kg, inside.NoxG, inside.PmG) is { } amounts ? $", with {amounts}" : "";
            yield return $"Inside the cordon: {km} by {Words.Count(tours, "vehicle")}{there}.";
        }
    }

    /// <summary>Null if none is known.</summary>
    private static string? Emitted(double? co2Kg, double? noxG, double? pmG)
    {
        (double? Amount, string What)[] all = [(co2Kg, "kg of CO2"), (noxG, "g of NOx"), (pmG, "g of particles")];
        string[] known =
        [
            .. all.Where(one => one.Amount is not null)
                .Select(one => $"{one.Amount!.Value.ToString(one.Amount is > 0 and < 1 ? "G2" : "N0")} {one.What}"),
        ];
        return known.Length == 0 ? null : Words.List(known);
    }

    private static IEnumerable<string> Describe(FinishedRun run)
    {
        if (Words.Units(run.Result.Period, run.Result.Currency) is { } units)
        {
            yield return units;
        }

        if (run.Result.City?.Demand is { OwnAccountShare: { } share } demand)
        {
            yield return $"Shops restock {Words.Goods(demand.Quantity)} in "
                + $"{Words.Count(demand.Consignments, "consignment")}, "
                + $"{share:0%} on own account.";
        }

        if (run.Result.City?.Coupling is { } coupling)
        {
            var passes = $"{coupling.Passes.Count} {(coupling.Passes.Count == 1 ? "pass" : "passes")}";
            yield return $"Travel times have {(coupling.Settled ? "" : "not ")}settled after {passes}; "
                + $"the planned trucks would still change them by {coupling.RemainingChange:0.###%}.";
        }

        var hasBans = run.Scenario.Bans.Any(ban => !ban.IsOfCordon);
        if (hasBans && run.Scenario.Market is not null)
        {
            yield return "The bans do not hold for the market, whose tours have no time of day.";
        }

        if (hasBans && run.Scenario.Intermodal is not null)
        {
            yield return "The bans do not hold for intermodal legs, whose times are fixed by trains and deadlines.";
        }
    }

    /// <summary>Null unless there are several sections.</summary>
    public static Table? BySection(Totals totals) =>
        totals.Parts().Count() < 2 ? null : SideBySide(("section", "tours", "trips"), totals.Parts(), totals);

    public static Table? ByClass(Totals totals) =>
        totals.Classes is { } classes
            ? SideBySide(("class", "vehicles", "drives"), classes.Select(part => (part.Key, part.Value)), totals)
            : null;

    private static Table SideBySide(
        (string Kind, string Tours, string Trips) headings,
        IEnumerable<(string Name, Activity Activity)> parts,
        Totals totals
    )
    {
        (string, Func<(string Name, Activity Activity), object?>)[] IfAny(
            string title,
            Func<Activity, double?> figure
        ) => parts.Any(part => figure(part.Activity) is not null) ? [(title, part => figure(part.Activity))] : [];

        return Table.Of(
            "totals",
            parts.Append((Name: "all", Activity: totals)),
            [
                (headings.Kind, part => part.Name),
                (headings.Tours, part => part.Activity.Tours),
                (headings.Trips, part => part.Activity.Trips),
                (totals.BicycleKm is null ? "km" : "truck km", part => part.Activity.VehicleKm),
                .. IfAny("bicycle km", part => part.BicycleKm),
                ("empty km", part => part.Activity.EmptyKm),
                ("km/h", part => part.Activity.MeanKmh is { } kmh ? Math.Round(kmh, 1) : null),
                .. IfAny("km in cordon", part => part.Cordon?.VehicleKm),
                ("cost", part => part.Activity.Cost),
                ("charges", part => part.Activity.Charges),
                ("kg of CO2", part => part.Activity.Co2Kg),
                .. IfAny("g of NOx", part => part.NoxG),
                .. IfAny("g of particles", part => part.PmG),
            ]
        );
    }

    private static IEnumerable<Table> ClassFile(Totals totals)
    {
        if (totals.Classes is not { } classes)
        {
            return [];
        }

        (string Title, Func<KeyValuePair<string, Activity>, object?> Cell)[] optional =
        [
            ("bicycleKm", row => row.Value.BicycleKm),
            ("noxG", row => row.Value.NoxG),
            ("pmG", row => row.Value.PmG),
            ("cordonBicycleKm", row => row.Value.Cordon?.BicycleKm),
            ("cordonNoxG", row => row.Value.Cordon?.NoxG),
            ("cordonPmG", row => row.Value.Cordon?.PmG),
        ];
        return
        [
            Table.Of(
                "vehicle-classes",
                classes,
                [
                    ("class", row => row.Key),
                    ("tours", row => row.Value.Tours),
                    ("vehicleKm", row => row.Value.VehicleKm),
                    ("cost", row => row.Value.Cost),
                    ("charges", row => row.Value.Charges),
                    ("co2Kg", row => row.Value.Co2Kg),
                    ("cordonTours", row => row.Value.Cordon?.Tours),
                    ("cordonKm", row => row.Value.Cordon?.VehicleKm),
                    ("cordonCost", row => row.Value.Cordon?.Cost),
                    ("cordonCo2Kg", row => row.Value.Cordon?.Co2Kg),
                    .. optional.Where(column => classes.Any(row => column.Cell(row) is not null)),
                ]
            ),
        ];
    }
}
