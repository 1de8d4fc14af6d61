using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Routing.Live;

/// <summary>
/// Times a tail with the forward pass, as a routing problem of its own. Stop 0 of that problem is the head's site.
/// </summary>
internal sealed class TailSchedule
{
    /// <summary>A waiting vehicle uses up this share of the time by which its next stop could be later.</summary>
    private const double ShareOfSlack = 0.25;

    /// <summary>More slack than this counts as this much, so that a job without a window is not put off.</summary>
    private const double MostSlack = 180;

    private readonly RouteTail _tail;
    private readonly RouteTimetable _timetable;
    private readonly int[] _route;
    private readonly RouteStart _start;
    private readonly bool _waits;

    /// <param name="waits">
    /// Whether more jobs may come, so that a vehicle waits wherever that costs nothing. A vehicle that has not left for
    /// its next stop can still take a new job first.
    /// </param>
    public TailSchedule(RouteTail tail, bool waits = false)
    {
        var (type, head) = (tail.Type, tail.Head);
        LiveStop[] stops = [new(head.Site, 0, 0, 0), .. Array.ConvertAll(tail.Visits, visit => visit.Stop)];
        LiveSite[] sites = [.. Array.ConvertAll(stops, stop => stop.Site), type.Vehicle.Depot];
        var travel = type.TravelAmong(sites, hasOpenEnd: !type.Vehicle.Returns, keeps: false);
        var isTimeFree = type.Tariff.PerMinute == 0 && double.IsInfinity(type.Vehicle.MaxMinutes);
        var problem = new RoutingProblem
        {
            Stops = Array.ConvertAll(stops, stop => new RoutingStop(default, stop.Minutes, stop.From, stop.To)),
            Types = [type.ForProblem(travel, depot: stops.Length) with { FixedDeparture = waits && isTimeFree }],
        };
        var clock = RouteClock.At(head.Ready) with { Left = head.Left, Driven = head.Driven };
        (_tail, _waits, _timetable) = (tail, waits, new RouteTimetable(problem, 0));
        _route = [.. Enumerable.Range(0, stops.Length).Skip(head.HasLeft ? 0 : 1)];
        _start = head.HasLeft ? new RouteStart(tail.Now, Legs: 1, clock) : new RouteStart(tail.Now);
    }

    /// <summary>The duration of the whole route at its best departure; infinite if it breaks a rule.</summary>
    public double Minutes() => _timetable.Best(_route, _start).Minutes;

    /// <summary>The timed legs of a feasible tail. An open route has no leg after its last stop.</summary>
    public LiveLeg[] Legs()
    {
        var count = _tail.Visits.Length + (_tail.Type.Vehicle.Returns ? 1 : 0);
        if (count == 0)
        {
            return [];
        }

        var driven = _timetable.Driven(_route, _start, out var end);
        for (var leg = 0; _waits && leg < count; leg++)
        {
            foreach (var departure in LaterDepartures(leg, driven[leg].Leg, end))
            {
                var start = new RouteStart(departure, _start.Legs + leg, driven[leg].Before);
                if (departure > driven[leg].Leg.Departure && CostsNoMore(_timetable.Best(_route, start), end))
                {
                    driven = _timetable.Driven(_route, start, out end);
                    break;
                }
            }
        }

        return [.. Enumerable.Range(0, count).Select(Describe)];

        LiveLeg Describe(int position)
        {
            var (_, leg, breaks) = driven[position];
            var drive = _tail.Legs[position].Drive;
            var isHome = position == _tail.Visits.Length;
            return new LiveLeg(isHome ? null : _tail.Visits[position], leg.Departure, leg.Arrival, leg.Start)
            {
                Km = drive.Km,
                Charge = drive.Charge,
                Driven = isHome ? end.Driven : driven[position + 1].Before.Driven,
                Breaks = [.. breaks.Select(rest => new DriverBreak { Start = rest.Start, End = rest.End })],
            };
        }
    }

    private bool CostsNoMore(RouteTiming timing, RouteClock end) =>
        timing.IsFeasible && _tail.Type.Tariff.PerMinute * (timing.Minutes - (end.Now - end.Left)) <= 1e-10;

    /// <summary>The departures that a waiting vehicle would like for a leg, the latest first.</summary>
    private double[] LaterDepartures(int position, RouteLeg leg, RouteClock end)
    {
        var drive = leg.Arrival - leg.Departure;
        if (position < _tail.Visits.Length)
        {
            var slack = Math.Min(_tail.Legs[position].After.Latest - leg.Start, MostSlack);
            return [leg.Start - drive + (ShareOfSlack * slack), leg.Start - drive];
        }

        // The drive home ends the vehicle's day. The second time allows for slower traffic by then.
        var vehicle = _tail.Type.Vehicle;
        var midnight = Math.Ceiling(leg.Arrival / ClockTime.Day) * ClockTime.Day;
        var home = Math.Min(double.IsFinite(vehicle.Closes) ? vehicle.Closes : midnight, end.Left + vehicle.MaxMinutes);
        return [home - drive, home - (2 * drive)];
    }
}
