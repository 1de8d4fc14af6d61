using FreightMarket.Model.Exchange;
using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Exchange;

/// <summary>
/// The rules that hold for each route of the exchange by itself. A vehicle may wait wherever it has stopped, so the
/// route's own departures are taken as given, and all else must follow from them. Its ids must be known.
/// </summary>
/// <param name="number">Its position among its carrier's routes, counted from 1.</param>
internal sealed class ExchangeRouteCheck(ExchangeIndex index, ExchangeRoute route, int number, Verdict verdict)
{
    private const string Times = "exchange.times";

    private readonly RetailFleet _fleet = index.Fleets[route.Fleet];
    private readonly string _name = $"route {number} of {route.Carrier}";

    public ExchangeRoute Route => route;

    public double Km { get; private set; }

    public double EmptyKm { get; private set; }

    public double Cost { get; private set; }

    public int Pickups => route.Stops.Count(stop => stop.Kind == StopKind.Pickup);

    private Geography Geography => field ??= index.Geography.For(_fleet.Profile);

    public void Run()
    {
        if (route.Stops.Count == 0)
        {
            verdict.Break("exchange.pair", $"{_name} has no stops");
            return;
        }

        var legs = index.Legs(route);
        var drives = legs.ConvertAll(leg => Geography.Between(leg.From, leg.To));
        Km = drives.Sum(drive => drive.Km);
        EmptyKm = drives.Zip(legs).Sum(leg => leg.Second.IsEmpty ? leg.First.Km : 0);
        var (charges, minutes) = (drives.Sum(drive => drive.Charge), route.Return - route.Departure);
        Cost = _fleet.CostPerUse + (_fleet.CostPerKm * Km) + (_fleet.CostPerHour * minutes / 60) + charges;
        if (legs.Select(leg => leg.To).Append(legs[0].From).FirstOrDefault(Geography.IsClosed) is { } site)
        {
            verdict.Break("exchange.cordon", $"{_name} is at {site.Name}, in the cordon that is closed to its class");
        }
        else if (drives.Exists(drive => drive.Minutes >= Drive.Unreachable))
        {
            verdict.Break("exchange.legs", $"{_name} makes a drive that has no leg or path");
        }

        CheckLoads();
        CheckBreaks(CheckTimes(legs));
        NotLater(
            "exchange.shift",
            $"the opening of fleet {_fleet.Id}",
            _fleet.Opens ?? 0,
            $"{_name} leaves",
            route.Departure
        );
        NotLater("exchange.shift", $"the return of {_name}", route.Return, "its fleet closes", _fleet.Closes);
        verdict.AtMost(
            "exchange.maxMinutes",
            $"the duration of {_name}",
            minutes - DriverLog.Rounding,
            _fleet.MaxMinutes ?? minutes
        );
        verdict.AtMost("exchange.range", $"the distance of {_name}", Km, _fleet.RangeKm ?? Km);
        verdict.Match("exchange.cost", $"the cost of {_name}", route.Cost, Cost);
        verdict.MatchIfGiven("exchange.figure", $"the km of {_name}", route.Km, Km);
        verdict.MatchIfGiven("exchange.figure", $"the empty km of {_name}", route.EmptyKm, EmptyKm);
        verdict.MatchIfGiven("exchange.figure", $"the charges of {_name}", route.Charges, charges);
    }

    private void CheckLoads()
    {
        List<ExchangeShipment> aboard = [];
        foreach (var stop in route.Stops)
        {
            var shipment = index.Shipments[stop.Shipment];
            if (stop.Kind == StopKind.Delivery)
            {
                if (!aboard.Remove(shipment))
                {
                    verdict.Break("exchange.pair", $"{_name} delivers {shipment.Id}, which it does not have on board");
                }

                continue;
            }

            aboard.Add(shipment);
            var after = $"of {_name} after the pickup of {shipment.Id}";
            Within("capacity", $"the load {after}", aboard.Sum(one => one.Quantity), _fleet.Capacity);
            Within("maxKg", $"the weight {after}", aboard.Sum(one => one.Kg ?? 0), _fleet.MaxKg);
            Within("maxM3", $"the volume {after}", aboard.Sum(one => one.M3 ?? 0), _fleet.MaxM3);
            if (shipment.Classes?.Contains(_fleet.Class) == false)
            {
                verdict.Break("exchange.class", $"{_name} carries {shipment.Id}, which does not admit its class");
            }
        }

        aboard.ForEach(shipment => verdict.Break("exchange.pair", $"{_name} never delivers {shipment.Id}"));

        void Within(string limit, string what, double amount, double? most) =>
            verdict.AtMost($"exchange.{limit}", what, amount, most ?? amount);
    }

    /// <summary>
    /// Follows the driver from the departure to the return, and returns the driver's state at the end.
    /// </summary>
    private DriverLog CheckTimes(List<JourneyLeg> legs)
    {
        var needsBreaks = _fleet.BreakMinutes is not null;
        var driver = new DriverLog(
            needsBreaks ? route.Breaks : [],
            _fleet.BreakMinutes ?? double.PositiveInfinity,
            route.Departure
        );
        foreach (var (position, leg) in legs.Index())
        {
            var stop = route.Stops.ElementAtOrDefault(position);
            var end = stop is null ? null : index.EndOf(stop);
            var (leaves, arrives) = (leg.Departure!.Value, stop?.Arrival ?? route.Return);
            var target = end is null ? "its depot" : $"the {Json.Name(end.Kind)} of {end.Shipment.Id}";
            driver = driver.Stand(leaves, leaves);
            Meet($"the departure of {_name} for {target}", leaves, driver.Now);
            var minutes = Geography.MinutesAt(leg.From, leg.To, leaves);
            driver = driver.Drive(minutes, arrives);
            Meet($"the arrival of {_name} at {target}", arrives, driver.Now);
            CheckBans(leg, arrives, minutes);
            if (stop is not null && end is not null)
            {
                driver = driver.Stand(stop.Start, stop.Start);
                Meet($"the start of {target}", stop.Start, driver.Now);
                NotLater("exchange.window", $"the opening of {target}", end.From ?? 0, "it starts", stop.Start);
                NotLater("exchange.window", $"the start of {target}", stop.Start, "its window closes", end.To);
                NotLater(
                    "exchange.release",
                    $"the release of {end.Shipment.Id}",
                    end.Shipment.Released,
                    $"{target} starts",
                    stop.Start
                );
                driver = driver.Work(end.Minutes);
            }
        }

        if (!_fleet.Returns)
        {
            Meet($"the end of {_name}", route.Return, driver.Now);
            Meet($"the departure from the last stop of {_name}", route.Stops[^1].Departure, driver.Now);
        }

        return driver;
    }

    private void CheckBans(JourneyLeg leg, double arrives, double minutes)
    {
        var broken = index.Scenario.Bans.FirstOrDefault(ban =>
            minutes > 0
            && ban.From < ban.To
            && leg.Departure < ban.To - Verdict.Rounding
            && arrives > ban.From + Verdict.Rounding
            && ban.Binds(_fleet.Class)
            && (ban.Places.Contains(leg.From.Name) || ban.Places.Contains(leg.To.Name))
        );
        if (broken is not null)
        {
            verdict.Break(
                "exchange.ban",
                $"{_name} drives from {leg.From.Name} to {leg.To.Name} "
                    + $"during the ban from {ClockTime.Format(broken.From)}"
            );
        }
    }

    private void CheckBreaks(DriverLog driver)
    {
        const string rule = "exchange.breaks";
        if (_fleet is not { BreakAfterMinutes: { } after, BreakMinutes: { } minutes })
        {
            verdict.AtMost(rule, $"the number of breaks of {_name}, whose drivers take none,", route.Breaks.Count, 0);
            return;
        }

        (DriverBreak? Break, string Fault)[] faults =
        [
            (
                route.Breaks.FirstOrDefault(rest => !(rest.End - rest.Start >= minutes - DriverLog.Rounding)),
                "is too short"
            ),
            (driver.Clash, "starts before the departure, during work, or before another ends"),
            (driver.Next, "is not over when the route ends"),
        ];
        foreach (var (rest, fault) in faults.Where(found => found.Break is not null))
        {
            verdict.Break(rule, $"the break of {_name} at minute {rest!.Start:0.##} {fault}");
        }

        if (driver.LongestDriving > after + DriverLog.Rounding)
        {
            verdict.Break(
                "exchange.driving",
                $"{_name} drives {driver.LongestDriving:0.##} minutes without a break, over the limit of {after}"
            );
        }
    }

    private void Meet(string what, double given, double follows)
    {
        if (!(Math.Abs(given - follows) <= DriverLog.Rounding))
        {
            verdict.Break(Times, $"{what} is given as minute {given:0.##}, but is {follows:0.##}");
        }
    }

    private void NotLater(string rule, string first, double time, string second, double? limit)
    {
        if (limit is not null && !(time <= limit + Verdict.Rounding))
        {
            verdict.Break(rule, $"{first} is at minute {time:0.##}, but {second} at {limit:0.##}");
        }
    }
}
