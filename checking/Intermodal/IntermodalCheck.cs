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
            CheckTallies();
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
            var left = ShipmentTotals.Left(order, carried[order.Id].Sum());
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

    private void CheckTallies()
    {
        var counted = ShipmentTotals.AddTo(_plan, scenario);
        verdict.MatchIfGiven(Figure, "palletsByRail", _plan.PalletsByRail, counted.PalletsByRail);
        verdict.MatchIfGiven(Figure, "palletsByRoad", _plan.PalletsByRoad, counted.PalletsByRoad);
        verdict.MatchIfGiven(Figure, "palletsUnserved", _plan.PalletsUnserved, counted.PalletsUnserved);
        verdict.MatchIfGiven(Figure, "railShare in percent", _plan.RailShare * 100, counted.RailShare * 100);
        Compare("trains", _plan.Trains, counted.Trains!);
        Compare("fleets", _plan.Fleets, counted.Fleets!);
        Compare("forwarders", _plan.Forwarders, counted.Forwarders!);
    }

    private void Compare<T>(string table, IReadOnlyList<T>? given, IReadOnlyList<T> counted)
    {
        if (given is not null && !given.SequenceEqual(counted))
        {
            var wrong = counted.Except(given).Select(row => $"; expected {row}").FirstOrDefault();
            verdict.Break(Figure, $"the rows of {table} do not add up from the shipments{wrong}");
        }
    }
}
