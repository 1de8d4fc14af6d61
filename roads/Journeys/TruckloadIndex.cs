using FreightMarket.Model.Truckload;

namespace FreightMarket.Roads.Journeys;

/// <summary>Finds the fleets, lanes and places that a plan's ids name.</summary>
internal sealed class TruckloadIndex(Scenario scenario, Geography geography)
{
    private readonly Dictionary<string, Site> _sites = [];

    public TruckloadSection Section { get; } = scenario.Truckload!;

    public Geography Geography => geography;

    /// <summary>The fleets that can carry truckloads, by id.</summary>
    public IReadOnlyDictionary<string, Fleet> Fleets { get; } =
        scenario.Fleets.Where(TruckloadSection.TakesPart).ToDictionary(fleet => fleet.Id);

    public IReadOnlyDictionary<string, Lane> Lanes { get; } = scenario.Truckload!.Lanes.ToDictionary(lane => lane.Id);

    public Site Place(string id) => _sites.TryGetValue(id, out var site) ? site : _sites[id] = geography.Place(id);

    public Drive Between(Fleet fleet, string from, string to) =>
        geography.For(fleet.Profile).Between(Place(from), Place(to));

    /// <summary>
    /// A trip's drives from its base and back, empty and loaded by turns. An empty one may go from a place to itself.
    /// </summary>
    public static IEnumerable<(string From, string To, Lane? Lane)> Drives(Fleet fleet, IEnumerable<Lane> lanes)
    {
        var here = fleet.Place!;
        foreach (var lane in lanes)
        {
            yield return (here, lane.Origin, null);
            yield return (lane.Origin, lane.Destination, lane);
            here = lane.Destination;
        }

        yield return (here, fleet.Place!, null);
    }

    /// <summary>
    /// The drives of any plan's trips; a loaded one has a load of 1. Trips with unknown ids are passed over.
    /// </summary>
    public IEnumerable<Journey> Journeys(TruckloadPlan? plan) =>
        from trip in plan?.Trips ?? []
        where trip.Count > 0 && Fleets.ContainsKey(trip.Fleet) && trip.Lanes.All(Lanes.ContainsKey)
        select new Journey("truckload", Fleets[trip.Fleet].Carrier, Legs(trip), trip.Count)
        {
            Fleet = Fleets[trip.Fleet],
            Cost = () => CostOf(trip),
        };

    /// <summary>Of one truck. Another program's trip need not give it.</summary>
    private double CostOf(Trip trip)
    {
        var fleet = Fleets[trip.Fleet];
        var cost = fleet.CostPerUse;
        var pay = Section.DriverPayPerLoad;
        foreach (var (from, to, lane) in Drives(fleet, trip.Lanes.Select(lane => Lanes[lane])))
        {
            var drive = Between(fleet, from, to);
            cost += (fleet.CostPerKm * drive.Km) + drive.Charge;
            if (lane is not null)
            {
                cost += (drive.Km * lane.Tonnes * lane.CostPerTonneKm) + pay;
                pay *= Section.DriverPayFactor;
            }
        }

        return cost;
    }

    private JourneyLeg[] Legs(Trip trip) =>
        [
            .. Drives(Fleets[trip.Fleet], trip.Lanes.Select(lane => Lanes[lane]))
                .Where(drive => drive.Lane is not null || drive.From != drive.To)
                .Select(
                    (drive, index) =>
                        new JourneyLeg(
                            Place(drive.From),
                            Place(drive.To),
                            drive.Lane is null ? 0 : 1,
                            trip.Legs?.ElementAtOrDefault(index)?.Departure
                        )
                ),
        ];
}
