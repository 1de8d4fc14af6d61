using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Retail;

/// <summary>Drives a route by the rules, from the time at which its vehicle is ready to leave.</summary>
internal sealed class RouteReplay
{
    private readonly RetailIndex _retailIndex;

    /// <summary>The route's ids must be known.</summary>
    public RouteReplay(RetailIndex retailIndex, RetailRoute route)
        : this(retailIndex, retailIndex.Owners[route.Owner], StopsOf(route, retailIndex), route.Departure) { }

    public RouteReplay(RetailIndex retailIndex, RetailOwner owner, RetailStop[] stops, double ready)
    {
        _retailIndex = retailIndex;
        Return = ready;
        Load = stops.Sum(stop => stop.Quantity);
        var section = retailIndex.Section;
        var at = retailIndex.Geography.Locate(owner);
        foreach (var (index, stop) in stops.Index())
        {
            var arrival = DriveTo(ref at, stop, Aboard(index));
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

        Return = DriveTo(ref at, owner, Aboard(stops.Length));

        double Aboard(int done) =>
            (retailIndex.Collects(owner) ? stops.Take(done) : stops.Skip(done)).Sum(stop => stop.Quantity);
    }

    public List<JourneyLeg> Legs { get; } = [];

    public List<RetailVisit> Visits { get; } = [];

    public double Return { get; private set; }

    public double Load { get; }

    public double TravelMinutes { get; private set; }

    public double OperationMinutes { get; }

    public double Penalties { get; }

    public double Charges { get; private set; }

    public double Km { get; private set; }

    public double EmptyKm { get; private set; }

    /// <summary>False if a drive has no leg or path.</summary>
    public bool HasRoads { get; private set; } = true;

    public double Cost =>
        TravelMinutes + OperationMinutes + Penalties + _retailIndex.Geography.Policy.AsMinutes(Charges);

    private static RetailStop[] StopsOf(RetailRoute route, RetailIndex retailIndex) =>
        [.. route.Stops.Select(visit => retailIndex.Stops[visit.Stop])];

    private double DriveTo(ref Site at, Located row, double load)
    {
        var to = _retailIndex.Geography.Locate(row);
        var drive = _retailIndex.Geography.Between(at, to);
        var leaves = _retailIndex.Leaves(at, to, Return);
        var minutes = _retailIndex.Geography.MinutesAt(at, to, leaves);
        Legs.Add(new JourneyLeg(at, to, load, leaves));
        HasRoads &= drive.Minutes < Drive.Unreachable;
        TravelMinutes += minutes;
        Charges += drive.Charge;
        Km += drive.Km;
        EmptyKm += load > 0 ? 0 : drive.Km;
        at = to;
        return leaves + minutes;
    }
}
