using FreightMarket.Model.Exchange;
using FreightMarket.Model.Retail;

namespace FreightMarket.Roads.Journeys;

/// <summary>Finds the carriers, fleets and shipments that a result's ids name, and the drives of its routes.</summary>
internal sealed class ExchangeIndex(Scenario scenario, Geography geography)
{
    public Scenario Scenario => scenario;

    public ExchangeSection Section { get; } = scenario.Exchange!;

    public Geography Geography => geography;

    public Dictionary<string, ExchangeCarrier> Carriers => field ??= Section.Carriers.ToDictionary(row => row.Id);

    public Dictionary<string, RetailFleet> Fleets => field ??= Section.Fleets.ToDictionary(row => row.Id);

    public Dictionary<string, ExchangeShipment> Shipments => field ??= Section.Shipments.ToDictionary(row => row.Id);

    public Site DepotOf(RetailFleet fleet) => geography.Locate(fleet.HasLocation ? fleet : Carriers[fleet.Owner]);

    public ShipmentEnd EndOf(ExchangeStop stop) => Shipments[stop.Shipment].End(stop.Kind);

    /// <summary>The journeys of the routes whose ids are known.</summary>
    public IEnumerable<Journey> Journeys(ExchangeResult? result) =>
        from route in result?.Routes ?? []
        where
            route.Stops.Count > 0
            && Fleets.ContainsKey(route.Fleet)
            && route.Stops.All(stop => Shipments.ContainsKey(stop.Shipment))
        select new Journey("exchange", route.Carrier, Legs(route))
        {
            Fleet = Fleets[route.Fleet],
            Cost = () => route.Cost,
        };

    /// <summary>The drive to each stop, and then the drive back unless the route is open.</summary>
    public List<JourneyLeg> Legs(ExchangeRoute route)
    {
        var fleet = Fleets[route.Fleet];
        var (at, leaves) = (DepotOf(fleet), route.Departure);
        List<ExchangeShipment> aboard = [];
        List<JourneyLeg> legs = [];
        foreach (var stop in route.Stops)
        {
            var end = EndOf(stop);
            DriveTo(geography.Locate(end));
            leaves = stop.Departure;
            aboard.RemoveAll(shipment => shipment.Id == stop.Shipment);
            if (stop.Kind == StopKind.Pickup)
            {
                aboard.Add(end.Shipment);
            }
        }

        if (fleet.Returns)
        {
            DriveTo(DepotOf(fleet));
        }

        return legs;

        void DriveTo(Site site)
        {
            legs.Add(new JourneyLeg(at, site, aboard.Sum(row => row.Quantity), leaves) { IsEmpty = aboard.Count == 0 });
            at = site;
        }
    }
}
