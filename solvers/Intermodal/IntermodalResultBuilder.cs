using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Joins the forwarders' hauls into the section's result.</summary>
internal static class IntermodalResultBuilder
{
    /// <param name="taken">All that is booked, by any section.</param>
    public static IntermodalResult Join(
        Scenario scenario,
        Geography geography,
        IReadOnlyList<ForwarderPlan> plans,
        IReadOnlyList<ResourceNeed> taken,
        BookingOutcome booking
    )
    {
        var section = scenario.Intermodal!;
        var hauls = plans.SelectMany(plan => plan.Hauls).ToLookup(haul => haul.Shipment.Order, haul => haul.Shipment);
        var trains = section.Trains.ToDictionary(train => train.Id);
        var shipped = section.Orders.SelectMany(order => Of(order, hauls[order.Id], trains)).ToList();

        var carried = shipped.ToLookup(row => row.Order.Id, row => row.Shipment.Pallets);
        double Left(Order order) => ShipmentTotals.Left(order, carried[order.Id].Sum());
        Order[] unserved = [.. section.Orders.Where(order => Left(order) > 0)];
        var reasons = new UnservedOrderReasons(ForwarderSlice.Of(scenario, geography, unserved), taken);

        var timetable = new LegTimetable(scenario, geography);
        var fleets = scenario.Fleets.ToDictionary(fleet => fleet.Id);
        var drives = shipped
            .SelectMany(
                row => row.Shipment.Legs,
                (row, leg) => timetable.Of(row.Shipment, leg)!.Drives.For(leg.Fleets.Select(id => fleets[id]))
            )
            .ToList();
        var slots = shipped.Sum(row =>
            (row.Shipment.Boxes20 * row.Train?.Cost20) + (row.Shipment.Boxes40 * row.Train?.Cost40) ?? 0
        );
        var cost = shipped.Sum(row => row.Shipment.Cost!.Value);
        var penalties = unserved.Sum(Left) * section.UnservedPenalty;
        UnservedOrder RowOf(Order order, int index) =>
            new()
            {
                Order = order.Id,
                Pallets = Left(order),
                Reason = reasons.Of(index),
            };

        var bound = Math.Max(plans.Sum(plan => plan.Bound), booking.Bound);
        var result = new IntermodalResult
        {
            TotalCost = cost + penalties,
            LowerBound = LowerBounds.Verified(bound, cost + penalties, "intermodal"),
            RoadCost = cost - slots,
            SlotCost = slots,
            Penalties = penalties,
            Charges = drives.Sum(drive => drive.Charge),
            RoadKm = geography.HasKm ? drives.Sum(drive => drive.Km) : null,
            Unserved = [.. unserved.Select(RowOf)],
            Shipments = [.. shipped.Select(row => row.Shipment)],
            Rounds = booking.Rounds,
            ReachedRoundLimit = booking.ReachedRoundLimit,
            Prices = booking.Prices,
            Payments = booking.Payments,
        };
        return ShipmentTotals.AddTo(result, scenario);
    }

    /// <summary>The earliest train is filled first, and the road last.</summary>
    private static IEnumerable<(Order Order, Train? Train, Shipment Shipment)> Of(
        Order order,
        IEnumerable<Shipment> hauls,
        Dictionary<string, Train> trains
    )
    {
        var left = order.Pallets;
        var ways = hauls
            .GroupBy(haul => haul.Train is null ? null : trains[haul.Train])
            .OrderBy(way => way.Key?.Departure ?? double.MaxValue)
            .ThenBy(way => way.Key?.Id, StringComparer.Ordinal);
        foreach (var way in ways)
        {
            var shipment = way.First() with
            {
                Pallets = Math.Min(left, way.Sum(haul => haul.Pallets)),
                Boxes20 = way.Sum(haul => haul.Boxes20),
                Boxes40 = way.Sum(haul => haul.Boxes40),
                Cost = way.Sum(haul => haul.Cost),
                Legs = [.. way.SelectMany(haul => haul.Legs).OrderBy(leg => (leg.Leg, leg.Configuration))],
            };
            left -= shipment.Pallets;
            yield return (order, way.Key, shipment);
        }
    }
}
