using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>The figures of a plan that only add up its shipments: by mode, train, fleet and forwarder.</summary>
internal static class ShipmentTotals
{
    /// <summary>The pallets of an order that are not carried. What rounding leaves over counts as none.</summary>
    public static double Left(Order order, double carried)
    {
        var left = order.Pallets - carried;
        return left > 1e-12 * order.Pallets ? left : 0;
    }

    public static IntermodalResult AddTo(IntermodalResult plan, Scenario scenario)
    {
        var section = scenario.Intermodal!;
        var byRail = ByRail(plan.Shipments);
        var byRoad = ByRoad(plan.Shipments);
        var aboard = plan.Shipments.ToLookup(shipment => shipment.Train);
        var legs = plan
            .Shipments.SelectMany(shipment => shipment.Legs)
            .SelectMany(leg => leg.Fleets, (leg, fleet) => (Leg: leg, Fleet: fleet))
            .ToLookup(use => use.Fleet, use => use.Leg);
        return plan with
        {
            PalletsByRail = byRail,
            PalletsByRoad = byRoad,
            PalletsUnserved = plan.Unserved.Sum(order => order.Pallets),
            RailShare = byRail + byRoad > 0 ? byRail / (byRail + byRoad) : null,
            Trains = [.. section.Trains.Select(train => Load(train, [.. aboard[train.Id]]))],
            Fleets =
            [
                .. scenario
                    .Fleets.Where(fleet => VehicleConfiguration.Types.Contains(fleet.Type))
                    .Select(fleet => Load(fleet, [.. legs[fleet.Id]])),
            ],
            Forwarders = [.. Accounts(plan, section)],
        };
    }

    private static double ByRail(IEnumerable<Shipment> shipments) =>
        shipments.Where(one => one.Train is not null).Sum(one => one.Pallets);

    private static double ByRoad(IEnumerable<Shipment> shipments) =>
        shipments.Where(one => one.Train is null).Sum(one => one.Pallets);

    private static TrainLoad Load(Train train, Shipment[] aboard) =>
        new(
            train.Id,
            aboard.Sum(one => one.Boxes20),
            train.Slots20,
            aboard.Sum(one => one.Boxes40),
            train.Slots40,
            Rounded(aboard.Sum(one => one.Pallets))
        );

    private static FleetLoad Load(Fleet fleet, ShipmentLeg[] legs)
    {
        var inUse = 0;
        var peak = 0;
        var changes = legs.SelectMany(leg => new[] { (leg.Start, 1), (leg.End - Limits.Slack, -1) });
        foreach (var (_, change) in changes.Order())
        {
            inUse += change;
            peak = Math.Max(peak, inUse);
        }

        return new FleetLoad(fleet.Id, fleet.Count, legs.Length, peak, Rounded(legs.Sum(leg => leg.End - leg.Start)));
    }

    private static IEnumerable<ForwarderAccount> Accounts(IntermodalResult plan, IntermodalSection section)
    {
        var shipped = plan.Shipments.ToLookup(shipment => shipment.Order);
        var unserved = plan.Unserved.ToLookup(row => row.Order, row => row.Pallets);
        var byForwarder = section.Orders.GroupBy(order => order.Forwarder);
        foreach (var orders in byForwarder.OrderBy(orders => orders.Key, StringComparer.Ordinal))
        {
            Shipment[] shipments = [.. orders.SelectMany(order => shipped[order.Id])];
            var left = orders.Sum(order => unserved[order.Id].Sum());
            var cost = shipments.Sum(shipment => shipment.Cost ?? 0) + (left * section.UnservedPenalty);
            yield return new(
                orders.Key,
                orders.Count(),
                Rounded(cost),
                Rounded(ByRail(shipments)),
                Rounded(ByRoad(shipments)),
                Rounded(left)
            );
        }
    }

    // So that a row does not depend on the order in which its shipments were added.
    private static double Rounded(double sum) => Math.Round(sum, 6);
}
