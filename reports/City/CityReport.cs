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
                "Totals",
                [.. Describe(totals, HasBicycles(run)), .. Describe(run)],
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

    private static IEnumerable<string> Describe(Totals totals, bool hasBicycles)
    {
        var distance = totals.EmptyShare is { } share
            ? $" over {totals.VehicleKm:N0} km, {share:0%} of them empty"
            : "";
        var subject = hasBicycles ? "Vehicles" : "Trucks";
        yield return $"{subject} make {Words.Count(totals.Trips ?? 0, "trip")}{distance}.";
        if (totals.MeanKmh is { } kmh)
        {
            yield return $"Their mean speed while driving is {kmh:#,0.#} km/h.";
        }

        var charges = totals.Charges > 0 ? $", of which the policy takes {totals.Charges:N2}" : "";
        yield return $"The cost is {totals.Cost:N2}{charges}.";
        if (totals.Co2Kg is { } co2)
        {
            yield return $"The freight emits {co2:N0} kg of CO2.";
        }

        if (totals.Cordon is { Tours: { } tours } inside)
        {
            var emitted = inside.Co2Kg is { } kg ? $", with {kg:N0} kg of CO2" : "";
            yield return $"Inside the cordon: {inside.VehicleKm:N0} km by {Words.Count(tours, "vehicle")}{emitted}.";
        }
    }

    private static bool HasBicycles(FinishedRun run) =>
        Sections
            .Fleets(run.Scenario)
            .Select(fleet => fleet.Profile)
            .Append(default)
            .Any(profile => Treatment.Of(run.Scenario, profile).IsBicycle);

    private static IEnumerable<string> Describe(FinishedRun run)
    {
        if (run.Result.City?.Demand is { OwnAccountShare: { } share } demand)
        {
            yield return $"Shops restock {demand.Quantity:#,0.##} units in "
                + $"{Words.Count(demand.Consignments, "consignment")}, "
                + $"{share:0%} on own account.";
        }

        if (run.Result.City?.Coupling is { } coupling)
        {
            var passes = $"{coupling.Passes.Count} {(coupling.Passes.Count == 1 ? "pass" : "passes")}";
            yield return $"Travel times have {(coupling.Settled ? "" : "not ")}settled after {passes}; "
                + $"the planned trucks would still change them by {coupling.RemainingChange:0.###%}.";
        }

        if (run.Scenario is { Bans.Count: > 0, Market: not null })
        {
            yield return "The bans do not hold for the market, whose tours have no time of day.";
        }

        if (run.Scenario is { Bans.Count: > 0, Intermodal: not null })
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
        (string, Func<(string Name, Activity Activity), object?>)[] inside =
        [
            ("km in cordon", part => part.Activity.Cordon?.VehicleKm),
        ];
        return Table.Of(
            "totals",
            parts.Append((Name: "all", Activity: totals)),
            [
                (headings.Kind, part => part.Name),
                (headings.Tours, part => part.Activity.Tours),
                (headings.Trips, part => part.Activity.Trips),
                ("km", part => part.Activity.VehicleKm),
                ("empty km", part => part.Activity.EmptyKm),
                ("km/h", part => part.Activity.MeanKmh is { } kmh ? Math.Round(kmh, 1) : null),
                .. totals.Cordon is null ? [] : inside,
                ("cost", part => part.Activity.Cost),
                ("charges", part => part.Activity.Charges),
                ("kg of CO2", part => part.Activity.Co2Kg),
            ]
        );
    }

    private static IEnumerable<Table> ClassFile(Totals totals) =>
        totals.Classes is not { } classes
            ? []
            :
            [
                Table.Of(
                    "vehicle-classes",
                    classes,
                    ("class", row => row.Key),
                    ("tours", row => row.Value.Tours),
                    ("vehicleKm", row => row.Value.VehicleKm),
                    ("cost", row => row.Value.Cost),
                    ("charges", row => row.Value.Charges),
                    ("co2Kg", row => row.Value.Co2Kg),
                    ("cordonTours", row => row.Value.Cordon?.Tours),
                    ("cordonKm", row => row.Value.Cordon?.VehicleKm),
                    ("cordonCost", row => row.Value.Cordon?.Cost),
                    ("cordonCo2Kg", row => row.Value.Cordon?.Co2Kg)
                ),
            ];
}
