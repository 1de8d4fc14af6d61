using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Turns hauls into the scenario's terms, which outlast a round's problem, and back.</summary>
internal static class HaulMapping
{
    public static BookedHaul Book(Haul haul, int id)
    {
        var way = haul.Way!;
        var boxes = Way.Boxes(haul.Load);
        List<ShipmentLeg> legs = [];
        for (var place = 0; place < 2 * way.Legs.Length; place++)
        {
            if (haul.Crew[place] is { } rig && way.Legs[place / 2] is var leg)
            {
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
            Order = haul.Demand.Order!.Id,
            Train = way.Train?.Id,
            Pallets = haul.Pallets,
            Boxes20 = isForty ? 0 : boxes,
            Boxes40 = isForty ? boxes : 0,
            Cost = haul.Cost,
            Legs = legs,
        };
        ResourceNeed[] slots = way.Train is { } train
            ? [ResourceNeed.Slots(isForty ? ResourceKind.Slots40 : ResourceKind.Slots20, train.Id, boxes)]
            : [];
        return new BookedHaul(
            id,
            shipment,
            [
                .. slots,
                .. legs.SelectMany(leg => leg.Fleets.Select(fleet => ResourceNeed.Vehicles(fleet, leg.Start, leg.End))),
            ]
        );
    }

    public static IEnumerable<Haul> Restore(IntermodalProblem problem, IEnumerable<BookedHaul> booked)
    {
        var orders = problem.Orders.ToDictionary(order => order.Order!.Id);
        foreach (var shipment in booked.Select(haul => haul.Shipment))
        {
            var order = orders[shipment.Order];
            var crew = default(Crew);
            var way = order.Ways.First(way => way.Train?.Id == shipment.Train);
            foreach (var (index, leg) in way.Legs.Index())
            {
                foreach (var (place, vehicle) in shipment.Legs.Where(vehicle => vehicle.Leg == leg.Kind).Index())
                {
                    crew[(2 * index) + place] = leg
                        .Rigs.SelectMany(rigs => rigs)
                        .First(rig =>
                            rig.Configuration == vehicle.Configuration
                            && rig.Fleets.Select(fleet => fleet.Id).SequenceEqual(vehicle.Fleets)
                        );
                }
            }

            yield return problem.HaulOf(
                order,
                shipment.Boxes40 > 0 ? BoxLoad.Forty
                    : shipment.Boxes20 > 1 ? BoxLoad.TwoTwenties
                    : BoxLoad.Twenty,
                way,
                crew
            );
        }
    }

    /// <summary>Equal for hauls that take the same things for the same order.</summary>
    public static string Key(BookedHaul haul) =>
        $"{haul.Shipment.Order}\n{string.Concat(haul.Shipment.Legs.Select(leg => leg.Configuration))}\n{string.Concat(haul.Needs)}";
}
