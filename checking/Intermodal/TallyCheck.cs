using FreightMarket.Model.Intermodal;

namespace FreightMarket.Checking.Intermodal;

/// <summary>Adds up a valid plan's shipments by mode, train, fleet and forwarder.</summary>
internal sealed class TallyCheck(Scenario scenario, IntermodalResult plan, Verdict verdict)
{
    private const string Rule = "intermodal.figure";

    private readonly IntermodalSection _section = scenario.Intermodal!;

    /// <param name="bills">The recomputed bill of each shipment, in the plan's order.</param>
    public void Run(ShipmentBill[] bills)
    {
        var carried = plan.Shipments.Sum(shipment => shipment.Pallets);
        var byRail = plan.Shipments.Sum(RailPallets);
        var unserved = plan.Unserved.Sum(row => row.Pallets);
        verdict.MatchIfGiven(Rule, "palletsByRail", plan.PalletsByRail, byRail);
        verdict.MatchIfGiven(Rule, "palletsByRoad", plan.PalletsByRoad, carried - byRail);
        verdict.MatchIfGiven(Rule, "palletsUnserved", plan.PalletsUnserved, unserved);
        verdict.MatchIfGiven(Rule, "railShare in percent", 100 * plan.RailShare, 100 * byRail / carried);
        CheckTrains();
        CheckFleets();
        CheckForwarders(bills);
    }

    private static double RailPallets(Shipment shipment) => shipment.Train is null ? 0 : shipment.Pallets;

    /// <summary>A vehicle whose leg ends may start another leg at the same moment.</summary>
    private static int Peak(IEnumerable<ShipmentLeg> legs)
    {
        var underWay = new List<ShipmentLeg>();
        var peak = 0;
        foreach (var leg in legs.OrderBy(leg => leg.Start))
        {
            underWay.Add(leg);
            underWay.RemoveAll(earlier => earlier.End - Limits.Slack <= leg.Start);
            peak = Math.Max(peak, underWay.Count);
        }

        return peak;
    }

    private void CheckTrains()
    {
        var aboard = plan.Shipments.ToLookup(shipment => shipment.Train);
        foreach (var (row, train) in Rows("trains", plan.Trains, _section.Trains, (row, train) => row.Id == train.Id))
        {
            Match($"train {row.Id}'s slots20", row.Slots20, train.Slots20);
            Match($"train {row.Id}'s slots40", row.Slots40, train.Slots40);
            Match($"train {row.Id}'s boxes20", row.Boxes20, aboard[row.Id].Sum(shipment => shipment.Boxes20));
            Match($"train {row.Id}'s boxes40", row.Boxes40, aboard[row.Id].Sum(shipment => shipment.Boxes40));
            Match($"train {row.Id}'s pallets", row.Pallets, aboard[row.Id].Sum(shipment => shipment.Pallets));
        }
    }

    private void CheckFleets()
    {
        Fleet[] fleets = [.. scenario.Fleets.Where(fleet => VehicleConfiguration.Types.Contains(fleet.Type))];
        ShipmentLeg[] allLegs = [.. plan.Shipments.SelectMany(shipment => shipment.Legs)];
        foreach (var (row, fleet) in Rows("fleets", plan.Fleets, fleets, (row, fleet) => row.Id == fleet.Id))
        {
            var legs = Array.FindAll(allLegs, leg => leg.Fleets.Contains(fleet.Id));
            Match($"fleet {row.Id}'s count", row.Count, fleet.Count);
            Match($"fleet {row.Id}'s legs", row.Legs, legs.Length);
            Match($"fleet {row.Id}'s peak", row.Peak, Peak(legs));
            Match($"fleet {row.Id}'s minutes", row.Minutes, legs.Sum(leg => leg.End - leg.Start));
        }
    }

    private void CheckForwarders(ShipmentBill[] bills)
    {
        var owners = _section.Orders.ToDictionary(order => order.Id, order => order.Forwarder);
        var billed = plan.Shipments.Zip(bills).ToLookup(pair => owners[pair.First.Order]);
        var unserved = plan.Unserved.ToLookup(row => owners[row.Order], row => row.Pallets);
        string?[] ids = [.. owners.Values.Distinct().Order(StringComparer.Ordinal)];
        foreach (var (row, id) in Rows("forwarders", plan.Forwarders, ids, (row, id) => row.Id == id))
        {
            var name = id is null ? "the planner" : $"forwarder {id}";
            var carried = billed[id].Sum(pair => pair.First.Pallets);
            var byRail = billed[id].Sum(pair => RailPallets(pair.First));
            var cost = billed[id].Sum(pair => pair.Second.RoadCost + pair.Second.SlotCost);
            Match($"{name}'s orders", row.Orders, owners.Values.Count(owner => owner == id));
            Match($"{name}'s cost", row.Cost, cost + (unserved[id].Sum() * _section.UnservedPenalty));
            Match($"{name}'s palletsByRail", row.PalletsByRail, byRail);
            Match($"{name}'s palletsByRoad", row.PalletsByRoad, carried - byRail);
            Match($"{name}'s palletsUnserved", row.PalletsUnserved, unserved[id].Sum());
        }
    }

    /// <summary>Pairs each row of a table with its subject. A result may leave the whole table out.</summary>
    private IEnumerable<(TRow, TSubject)> Rows<TRow, TSubject>(
        string table,
        IReadOnlyList<TRow>? rows,
        IReadOnlyList<TSubject> subjects,
        Func<TRow, TSubject, bool> isAbout
    )
    {
        if (rows is null)
        {
            return [];
        }

        var pairs = rows.Zip(subjects);
        if (rows.Count != subjects.Count || pairs.Any(pair => pair.First is null || !isAbout(pair.First, pair.Second)))
        {
            verdict.Break(Rule, $"the rows of {table} are not the scenario's {table} in order");
            return [];
        }

        return pairs;
    }

    private void Match(string what, double given, double counted) => verdict.Match(Rule, what, given, counted);
}
