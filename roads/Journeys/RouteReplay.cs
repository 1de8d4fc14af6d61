using FreightMarket.Model.Retail;

namespace FreightMarket.Roads.Journeys;

/// <summary>Drives a route by the rules, from the time at which its vehicle is ready to leave.</summary>
internal sealed class RouteReplay
{
    private readonly RetailIndex _retailIndex;
    private Site _at;

    /// <summary>The route's ids must be known.</summary>
    public RouteReplay(RetailIndex retailIndex, RetailRoute route)
        : this(retailIndex, retailIndex.VehiclesOf(route)!, route.Departure, TripsOf(route, retailIndex)) { }

    public RouteReplay(RetailIndex retailIndex, OwnerVehicles vehicles, double ready, params RetailStop[][] trips)
    {
        _retailIndex = retailIndex.For(vehicles);
        _at = retailIndex.Geography.Locate(vehicles.Depot);
        Vehicles = vehicles;
        Trips = trips;
        Return = ready;
        foreach (var (index, stops) in trips.Index())
        {
            var back = Return;
            var firstLeg = Legs.Count;
            var loaded = back + (index > 0 ? vehicles.Fleet?.ReloadMinutes ?? 0 : 0);
            Return = Math.Max(loaded, stops.Max(stop => stop.Ready) ?? loaded);
            DriveTrip(stops);
            if (index > 0)
            {
                Reloads.Add(new DepotVisit(back, Legs[firstLeg].Departure!.Value));
            }
        }
    }

    public OwnerVehicles Vehicles { get; }

    public RetailStop[][] Trips { get; }

    public List<JourneyLeg> Legs { get; } = [];

    public List<RetailVisit> Visits { get; } = [];

    public List<DepotVisit> Reloads { get; } = [];

    /// <summary>Once its goods are ready, and any ban has ended.</summary>
    public double Departure => Legs[0].Departure!.Value;

    public double Return { get; private set; }

    /// <summary>Of all trips.</summary>
    public double Load => Trips.SelectMany(stops => stops).Sum(stop => stop.Quantity);

    public double TravelMinutes { get; private set; }

    public double OperationMinutes { get; private set; }

    public double Penalties { get; private set; }

    public double Charges { get; private set; }

    public double Km { get; private set; }

    public double EmptyKm { get; private set; }

    /// <summary>False if a drive has no leg or path.</summary>
    public bool HasRoads { get; private set; } = true;

    /// <summary>A vehicle that serves no stop is not used.</summary>
    public double UseCost => Visits.Count > 0 ? Vehicles.Fleet?.CostPerUse ?? 0 : 0;

    public double DistanceCost => Km * Vehicles.Fleet?.CostPerKm ?? 0;

    public double TimeCost =>
        Vehicles.CostPerMinute * (Vehicles.Fleet is null ? TravelMinutes + OperationMinutes : Return - Departure);

    public double Cost => UseCost + DistanceCost + TimeCost + Penalties + (_retailIndex.Rates.PerCharge * Charges);

    private static RetailStop[][] TripsOf(RetailRoute route, RetailIndex retailIndex) =>
        [.. route.Trips().Select(visits => visits.Select(visit => retailIndex.Stops[visit.Stop]).ToArray())];

    private void DriveTrip(RetailStop[] stops)
    {
        var section = _retailIndex.Section;
        var firstVisit = Visits.Count;
        var firstLeg = Legs.Count;
        foreach (var (index, stop) in stops.Index())
        {
            var arrival = DriveTo(stop, Aboard(index));
            var start = Math.Max(arrival, stop.From ?? arrival);
            var operation = stop.ServiceMinutes + (section.MinutesPerUnit * stop.Quantity);
            var isLate = arrival > stop.To + Limits.Slack;
            Penalties += (section.EarlyPenaltyPerMinute * (start - arrival)) + (isLate ? section.LatePenalty : 0);
            OperationMinutes += operation;
            Return = start + operation;
            Visits.Add(
                new RetailVisit
                {
                    Stop = stop.Id,
                    Arrival = arrival,
                    Start = start,
                    End = Return,
                    Late = isLate,
                }
            );
        }

        Return = DriveTo(Vehicles.Depot, Aboard(stops.Length));
        for (var stop = 0; stop < stops.Length; stop++)
        {
            Visits[firstVisit + stop] = Visits[firstVisit + stop] with
            {
                Departure = Legs[firstLeg + stop + 1].Departure,
            };
        }

        double Aboard(int done) =>
            (_retailIndex.Collects(Vehicles.Owner) ? stops.Take(done) : stops.Skip(done)).Sum(stop => stop.Quantity);
    }

    private double DriveTo(Located row, double load)
    {
        var to = _retailIndex.Geography.Locate(row);
        var drive = _retailIndex.Geography.Between(_at, to);
        var leaves = _retailIndex.Leaves(_at, to, Return);
        var minutes = _retailIndex.Geography.MinutesAt(_at, to, leaves);
        Legs.Add(new JourneyLeg(_at, to, load, leaves));
        HasRoads &= drive.Minutes < Drive.Unreachable;
        TravelMinutes += minutes;
        Charges += drive.Charge;
        Km += drive.Km;
        EmptyKm += load > 0 ? 0 : drive.Km;
        _at = to;
        return leaves + minutes;
    }
}
