using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Turns hauls into the scenario's terms, which outlast a round's problem, and back.</summary>
internal static class HaulMapping
{
    /// <summary>It gets its id when it is claimed.</summary>
    public static BookedHaul Book(Haul haul)
    {
        var way = haul.Way!;
        var boxes = Way.Boxes(haul.Load);
        List<ShipmentLeg> legs = [];
        for (var place = 0; place < 2 * way.Legs.Length; place++)
        {
            if (haul.RigSet[place] is { } rig)
            {
                var leg = way.Legs[place / 2];
                legs.Add(
                    new ShipmentLeg
                    {
                        Leg = leg.Kind,
                        Configuration = rig.Configuration,
                        Fleets = [.. rig.Fleets.Select(fleet => fleet.Id)],
                        Start = leg.Start,
                        End = leg.End,
                    }
                );
            }
        }

        var isForty = haul.Load == BoxLoad.Forty;
        var shipment = new Shipment
        {
            Order = haul.Demand.Lot!.Id,
            Train = way.Train?.Id,
            Pallets = haul.Pallets,
            Boxes20 = isForty ? 0 : boxes,
            Boxes40 = isForty ? boxes : 0,
            Cost = haul.Cost,
            Legs = legs,
        };
        List<ResourceNeed> needs = [];
        if (way.Train is { } train)
        {
            needs.Add(ResourceNeed.Slots(isForty ? ResourceKind.Slots40 : ResourceKind.Slots20, train.Id, boxes));
        }

        foreach (var leg in legs)
        {
            needs.AddRange(leg.Fleets.Select(fleet => ResourceNeed.Vehicles(fleet, leg.Start, leg.End)));
        }

        return new BookedHaul(0, shipment, [.. needs]);
    }

    public static IEnumerable<Haul> Restore(IntermodalProblem problem, IEnumerable<BookedHaul> booked)
    {
        var orders = problem.Orders.ToDictionary(order => order.Lot!.Id);
        foreach (var shipment in booked.Select(haul => haul.Shipment))
        {
            var order = orders[shipment.Order];
            var rigSet = default(RigSet);
            var way = order.Ways.First(way => way.Train?.Id == shipment.Train);
            foreach (var (index, leg) in way.Legs.Index())
            {
                foreach (var (place, vehicle) in shipment.Legs.Where(vehicle => vehicle.Leg == leg.Kind).Index())
                {
                    rigSet[(2 * index) + place] = leg
                        .Rigs.SelectMany(rigs => rigs)
                        .First(rig =>
                            rig.Configuration == vehicle.Configuration
                            && rig.Fleets.Select(fleet => fleet.Id).SequenceEqual(vehicle.Fleets)
                        );
                }
            }

            yield return problem.HaulOf(order, BoxLoads.Of(shipment.Boxes20, shipment.Boxes40), way, rigSet);
        }
    }

    /// <summary>Equal for hauls that take the same things for the same order.</summary>
    public static string Key(BookedHaul haul)
    {
        var configurations = string.Concat(haul.Shipment.Legs.Select(leg => leg.Configuration));
        return $"{haul.Shipment.Order}\n{configurations}\n{string.Concat(haul.Needs)}";
    }
}
