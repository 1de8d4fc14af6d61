using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Intermodal;

/// <summary>What a shipment comes to by the rules. The road cost includes the charges.</summary>
internal sealed record ShipmentBill(Shipment Shipment, double RoadCost, double SlotCost, double Charges, double Km);

/// <summary>The rules that hold for each shipment by itself.</summary>
internal sealed class ShipmentCheck(Scenario scenario, LegTimetable timetable, Verdict verdict)
{
    private readonly Dictionary<string, Fleet> _fleets = scenario.Fleets.ToDictionary(fleet => fleet.Id);
    private readonly Dictionary<string, Carrier> _carriers = scenario.Carriers.ToDictionary(carrier => carrier.Id);

    /// <summary>Null for a shipment of an unknown order or train.</summary>
    public ShipmentBill? Bill(Shipment shipment)
    {
        var name = $"order {shipment.Order} {(shipment.Train is null ? "by road" : $"on train {shipment.Train}")}";
        var train = timetable.Trains.GetValueOrDefault(shipment.Train ?? "");
        if (
            !timetable.Orders.TryGetValue(shipment.Order, out var order)
            || (shipment.Train is not null && train is null)
        )
        {
            verdict.Break("intermodal.ids", $"{name}: the scenario has no such {(order is null ? "order" : "train")}");
            return null;
        }

        CheckBoxes(name, shipment, train is null ? [LegKind.Direct] : [LegKind.First, LegKind.Second]);
        var slotCost = train is null ? 0 : (shipment.Boxes20 * train.Cost20) + (shipment.Boxes40 * train.Cost40);
        var bill = new ShipmentBill(shipment, RoadCost: 0, slotCost, Charges: 0, Km: 0);
        var start = double.PositiveInfinity;
        var end = double.NegativeInfinity;
        foreach (var leg in shipment.Legs)
        {
            var legName = $"the {Json.Name(leg.Leg)} leg of {name}";
            if (timetable.Of(shipment, leg) is not { } timed)
            {
                verdict.Break("intermodal.legs", $"{name} cannot have a {Json.Name(leg.Leg)} leg");
                continue;
            }

            verdict.Match("intermodal.times", $"the start of {legName}", leg.Start, timed.Start);
            verdict.Match("intermodal.times", $"the end of {legName}", leg.End, timed.End);
            var pieces = CheckVehicle(legName, leg, order, train);
            var drive = timed.Drives.For(pieces);
            if (timed.Drives.Plain.Minutes >= Drive.Unreachable)
            {
                verdict.Break("intermodal.legs", $"{legName} has no road");
            }
            else if (drive.Minutes >= Drive.Unreachable)
            {
                verdict.Break("intermodal.cordon", $"{legName} drives in the cordon, which is closed to its class");
            }

            var equipment = pieces.Sum(fleet => fleet.CostPerUse + (fleet.CostPerKm * drive.Km));
            bill = bill with
            {
                RoadCost = bill.RoadCost + equipment + drive.Charge,
                Charges = bill.Charges + drive.Charge,
                Km = bill.Km + drive.Km,
            };
            start = Math.Min(start, timed.Start);
            end = Math.Max(end, timed.End);
        }

        if (start < order.Ready - Limits.Slack)
        {
            verdict.Break(
                "intermodal.ready",
                $"{name} starts at minute {start:0.######}, but is ready at {order.Ready:0.######}"
            );
        }

        verdict.AtMost("intermodal.deadline", $"the end of {name}", end, order.Deadline);
        verdict.AtMost(
            "intermodal.maxBoxMinutes",
            $"the time in the box of {name}",
            end - start,
            order.MaxBoxMinutes ?? double.MaxValue
        );
        verdict.MatchIfGiven("intermodal.cost", $"the cost of {name}", shipment.Cost, bill.RoadCost + bill.SlotCost);
        return bill;
    }

    private void CheckBoxes(string name, Shipment shipment, LegKind[] kinds)
    {
        if (!(shipment.Pallets >= 0))
        {
            verdict.Break("intermodal.pallets", $"{name} has {shipment.Pallets} pallets");
        }

        var room = scenario.Intermodal!.PalletsIn(shipment.Boxes20, shipment.Boxes40);
        verdict.AtMost("intermodal.boxes", $"the number of pallets in the boxes of {name}", shipment.Pallets, room);
        foreach (var kind in kinds)
        {
            VehicleConfiguration[] vehicles =
            [
                .. shipment
                    .Legs.Where(leg => leg.Leg == kind)
                    .Select(leg => VehicleConfiguration.Find(leg.Configuration))
                    .OfType<VehicleConfiguration>(),
            ];
            var small = vehicles.Sum(vehicle => vehicle.Boxes20);
            var large = vehicles.Sum(vehicle => vehicle.Boxes40);
            if ((small, large) != (shipment.Boxes20, shipment.Boxes40))
            {
                verdict.Break(
                    "intermodal.legs",
                    $"{name} has {shipment.Boxes20} 20' and {shipment.Boxes40} 40' boxes, "
                        + $"but its {Json.Name(kind)} leg carries {small} and {large}"
                );
            }
        }
    }

    private Fleet[] CheckVehicle(string name, ShipmentLeg leg, Order order, Train? train)
    {
        if (leg.Fleets.FirstOrDefault(id => !_fleets.ContainsKey(id)) is { } unknown)
        {
            verdict.Break("intermodal.ids", $"{name}: the scenario has no fleet {unknown}");
            return [];
        }

        Fleet[] fleets = [.. leg.Fleets.Select(id => _fleets[id])];
        var types = fleets.Select(fleet => fleet.Type).Order(StringComparer.Ordinal);
        var pieces = VehicleConfiguration.Find(leg.Configuration)?.Pieces.Order(StringComparer.Ordinal);
        if (pieces is null || !pieces.SequenceEqual(types))
        {
            verdict.Break(
                "intermodal.configuration",
                $"{name} has [{string.Join(", ", types)}], which is not configuration {leg.Configuration}"
            );
            return fleets;
        }

        foreach (var fleet in fleets.Where(fleet => fleet.Configurations?.Contains(leg.Configuration) == false))
        {
            verdict.Break(
                "intermodal.configuration",
                $"{name}: fleet {fleet.Id} may not join configuration {leg.Configuration}"
            );
        }

        var carrier = _carriers[fleets[0].Carrier];
        if (fleets.Any(fleet => fleet.Carrier != carrier.Id))
        {
            verdict.Break("intermodal.carrier", $"{name} joins equipment of two carriers");
        }

        if (leg.Leg != LegKind.Second && order.Carriers?.Contains(carrier.Id) == false)
        {
            verdict.Break("intermodal.carrier", $"{name}: the order does not allow carrier {carrier.Id}");
        }

        if (leg.Leg == LegKind.Second && carrier.Terminals?.Contains(train!.Destination) == false)
        {
            verdict.Break(
                "intermodal.terminal",
                $"{name}: carrier {carrier.Id} does not collect from {train!.Destination}"
            );
        }

        if (carrier.ServiceLevel < order.ServiceLevel)
        {
            verdict.Break(
                "intermodal.serviceLevel",
                $"{name} needs level {order.ServiceLevel}, but carrier {carrier.Id} has {carrier.ServiceLevel}"
            );
        }

        return fleets;
    }
}
