using FreightMarket.Model.Intermodal;

namespace FreightMarket.Reports.Intermodal;

/// <summary>The intermodal section's CSV files and summary.</summary>
internal sealed class IntermodalReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run)
    {
        if (run.Result.Intermodal is not { } plan)
        {
            return [];
        }

        return
        [
            ShipmentsTable(plan),
            LegsTable(plan).WithClockTimes("start", "end"),
            TrainsTable(plan),
            FleetsTable(plan),
            ForwardersTable(plan),
            .. BookingReport.Files(plan),
            UnservedTable(plan),
        ];
    }

    public Summary? Summarise(FinishedRun run) =>
        run.Result.Intermodal is { } plan
            ? new Summary(
                "Intermodal",
                [.. Describe(run.Scenario.Intermodal!, plan)],
                plan.Forwarders is { Count: > 1 } ? ForwardersTable(plan) : null
            )
            : null;

    private static Table ShipmentsTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-shipments",
            plan.Shipments,
            ("order", row => row.Order),
            ("train", row => row.Train),
            ("pallets", row => row.Pallets),
            ("boxes20", row => row.Boxes20),
            ("boxes40", row => row.Boxes40),
            ("cost", row => row.Cost)
        );

    private static Table LegsTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-legs",
            plan.Shipments.SelectMany(shipment => shipment.Legs, (shipment, leg) => (Of: shipment, Leg: leg)),
            ("order", row => row.Of.Order),
            ("train", row => row.Of.Train),
            ("leg", row => row.Leg.Leg),
            ("configuration", row => row.Leg.Configuration),
            ("fleets", row => row.Leg.Fleets),
            ("start", row => row.Leg.Start),
            ("end", row => row.Leg.End)
        );

    private static Table TrainsTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-trains",
            plan.Trains ?? [],
            ("train", row => row.Id),
            ("boxes20", row => row.Boxes20),
            ("slots20", row => row.Slots20),
            ("boxes40", row => row.Boxes40),
            ("slots40", row => row.Slots40),
            ("pallets", row => row.Pallets)
        );

    private static Table FleetsTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-fleets",
            plan.Fleets ?? [],
            ("fleet", row => row.Id),
            ("count", row => row.Count),
            ("legs", row => row.Legs),
            ("peak", row => row.Peak),
            ("minutes", row => row.Minutes)
        );

    public static Table UnservedTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-unserved",
            plan.Unserved,
            ("order", row => row.Order),
            ("pallets", row => row.Pallets),
            ("reason", row => row.Reason)
        );

    private static Table ForwardersTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-forwarders",
            plan.Forwarders ?? [],
            ("forwarder", row => row.Id),
            ("orders", row => row.Orders),
            ("cost", row => row.Cost),
            ("palletsByRail", row => row.PalletsByRail),
            ("palletsByRoad", row => row.PalletsByRoad),
            ("palletsUnserved", row => row.PalletsUnserved)
        );

    private static IEnumerable<string> Describe(IntermodalSection section, IntermodalResult plan)
    {
        var carried =
            $"{plan.Shipments.Sum(shipment => shipment.Pallets):#,0.##} of "
            + $"{section.Orders.Sum(order => order.Pallets):#,0.##} pallets";
        var byRail = plan.RailShare is { } share ? $", {share:0.#%} of them by rail" : "";
        yield return $"Total cost is {plan.TotalCost:N2}, for {carried}{byRail}.";
        if (plan.LowerBound is { } bound && plan.TotalCost > 0)
        {
            yield return plan.TotalCost - bound < 0.005
                ? "No plan costs less."
                : $"No plan costs less than {bound:N2}, a gap of {1 - (bound / plan.TotalCost):0.###%}.";
        }

        foreach (var sentence in BookingReport.Describe(plan))
        {
            yield return sentence;
        }

        if (plan.Unserved.Count > 0)
        {
            yield return $"Unserved pallets: {Words.Tally(plan.Unserved.Select(row => (row.Reason, row.Pallets)))}.";
        }
    }
}
