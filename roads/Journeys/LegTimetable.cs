using FreightMarket.Model.Intermodal;

namespace FreightMarket.Roads.Journeys;

/// <summary>A leg's drives, and the period in which the rules keep its equipment busy.</summary>
internal sealed record TimedLeg(LegDrives Drives, double Start, double End);

/// <summary>Works out the times of a shipment's legs from the scenario, whatever times the result gives.</summary>
internal sealed class LegTimetable(Scenario scenario, Geography geography)
{
    private readonly IntermodalSection _section = scenario.Intermodal!;
    private readonly VehicleProfile[] _profiles = LegDrives.ProfilesIn(scenario);

    public Dictionary<string, Order> Orders { get; } = scenario.Intermodal!.Orders.ToDictionary(order => order.Id);

    public Dictionary<string, Train> Trains { get; } = scenario.Intermodal!.Trains.ToDictionary(train => train.Id);

    /// <summary>Null where the order is unknown, or the shipment can have no such leg.</summary>
    public TimedLeg? Of(Shipment shipment, ShipmentLeg leg) =>
        Orders.TryGetValue(shipment.Order, out var order)
            ? Of(order, Trains.GetValueOrDefault(shipment.Train ?? ""), leg.Leg)
            : null;

    public TimedLeg? Of(Order order, Train? train, LegKind leg)
    {
        if (ShipmentLeg.Ends(leg, order, train) is not var (from, to))
        {
            return null;
        }

        var drive = LegDrives.Between(geography, _profiles, from, to);
        return leg switch
        {
            LegKind.First => new(drive, train!.Departure - _section.LoadMinutes - drive.Minutes, train.Departure),
            LegKind.Second => new(drive, train!.Arrival, train.Arrival + _section.UnloadMinutes + drive.Minutes),
            _ => new(drive, order.Deadline - drive.Minutes, order.Deadline),
        };
    }
}
