using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Intermodal;

/// <summary>Recomputes a plan from the rules. <see cref="Checker"/> counts the fleets, over all sections.</summary>
internal sealed class IntermodalCheck(Scenario scenario, Geography geography, RunResult run, Verdict verdict)
{
    private const string Figure = "intermodal.figure";

    private readonly IntermodalSection _section = scenario.Intermodal!;
    private readonly IntermodalResult _plan = run.Intermodal!;
    private readonly LegTimetable _timetable = new(scenario, geography);

    public void Run()
    {
        var shipments = new ShipmentCheck(scenario, _timetable, verdict);
        ShipmentBill[] bills = [.. _plan.Shipments.Select(shipments.Bill).OfType<ShipmentBill>()];
        CheckSlots();
        var unserved = CheckPallets();

        var road = bills.Sum(bill => bill.RoadCost);
        var slots = bills.Sum(bill => bill.SlotCost);
        var penalties = unserved * _section.UnservedPenalty;
        verdict.Match("intermodal.totalCost", "the total cost", _plan.TotalCost, road + slots + penalties);
        verdict.AtMost(
            "intermodal.lowerBound",
            "the lower bound",
            _plan.LowerBound ?? 0,
            (_plan.TotalCost * (1 + 1e-9)) + 0.005
        );
        verdict.MatchIfGiven(Figure, "roadCost", _plan.RoadCost, road);
        verdict.MatchIfGiven(Figure, "slotCost", _plan.SlotCost, slots);
        verdict.MatchIfGiven(Figure, "penalties", _plan.Penalties, penalties);
        verdict.MatchIfGiven(Figure, "charges", _plan.Charges, bills.Sum(bill => bill.Charges));
        verdict.MatchIfGiven(Figure, "roadKm", _plan.RoadKm, geography.HasKm ? bills.Sum(bill => bill.Km) : null);
        if (verdict.Passed)
        {
            new TallyCheck(scenario, _plan, verdict).Run(bills);
            CheckReasons();
        }
    }

    private void CheckSlots()
    {
        var aboard = _plan.Shipments.ToLookup(shipment => shipment.Train);
        foreach (var train in _section.Trains)
        {
            verdict.AtMost(
                "intermodal.slots",
                $"the number of 20' boxes on train {train.Id}",
                aboard[train.Id].Sum(on => (double)on.Boxes20),
                train.Slots20
            );
            verdict.AtMost(
                "intermodal.slots",
                $"the number of 40' boxes on train {train.Id}",
                aboard[train.Id].Sum(on => (double)on.Boxes40),
                train.Slots40
            );
        }
    }

    /// <summary>Gives the pallets that no shipment carries, whatever the result lists.</summary>
    private double CheckPallets()
    {
        foreach (
            var row in _plan.Unserved.Where(row => !_timetable.Orders.ContainsKey(row.Order) || !(row.Pallets >= 0))
        )
        {
            verdict.Break("intermodal.unserved", $"order {row.Order} cannot have {row.Pallets} pallets unserved");
        }

        var carried = _plan.Shipments.ToLookup(shipment => shipment.Order, shipment => shipment.Pallets);
        var listed = _plan.Unserved.ToLookup(row => row.Order, row => row.Pallets);
        var unserved = 0.0;
        foreach (var order in _section.Orders)
        {
            // A rounding error must not count as pallets, since a large penalty would turn it into a cost.
            var missing = order.Pallets - carried[order.Id].Sum();
            var left = missing > 1e-12 * order.Pallets ? missing : 0;
            verdict.AtMost(
                "intermodal.pallets",
                $"the number of pallets carried for order {order.Id}",
                carried[order.Id].Sum(),
                order.Pallets
            );
            verdict.Match(
                "intermodal.unserved",
                $"the number of unserved pallets of order {order.Id}",
                listed[order.Id].Sum(),
                left
            );
            unserved += left;
        }

        return unserved;
    }

    private void CheckReasons()
    {
        var reasons = new UnservedReasonCheck(scenario, _timetable, run);
        foreach (var row in _plan.Unserved.Where(row => !reasons.IsTrue(row)))
        {
            verdict.Break(
                "intermodal.reason",
                $"{Words.Quote(row.Reason)} is not why order {row.Order} has unserved pallets"
            );
        }
    }
}
