using FreightMarket.Solvers.Routing;

namespace FreightMarket.TestSupport.Routing;

/// <summary>
/// Seeded routing problems that are small enough for an exact answer. The day rates and km rates of their vehicle types
/// differ by up to a hundredfold. Each other feature is in about half of the problems.
/// </summary>
internal sealed class SmallShipments
{
    private const double DayMinutes = 600;

    private readonly Rng _rng;
    private readonly bool _hasWindows;
    private readonly bool _hasTwoMeasures;
    private readonly bool _hasReloads;
    private readonly bool _hasBreaks;
    private readonly bool _hasReturns;

    private SmallShipments(long seed)
    {
        _rng = new Rng(seed, "small-shipments");
        _hasWindows = _rng.Chance(0.6);
        _hasTwoMeasures = _rng.Chance(0.5);
        _hasReloads = _rng.Chance(0.6);
        _hasBreaks = _rng.Chance(0.5);
        _hasReturns = _rng.Chance(0.3);
    }

    /// <param name="stops">The number of stops. By default, the seed chooses from 6 to 12.</param>
    public static RoutingProblem Problem(long seed, int? stops = null) => new SmallShipments(seed).Draw(stops);

    private RoutingProblem Draw(int? wanted)
    {
        var count = wanted ?? _rng.Between(6, 12);
        var pairs = _rng.Chance(0.6) ? _rng.Between(1, count / 2) : 0;
        var depots = _rng.Chance(0.25) ? 2 : 1;
        var side = _rng.Uniform(20, 100);
        var minutesPerKm = _rng.Uniform(0.8, 1.5);
        var sites = new Point[count + depots];
        for (var site = 0; site < sites.Length; site++)
        {
            sites[site] = new Point(_rng.Uniform(0, side), _rng.Uniform(0, side));
        }

        double Km(int from, int to) => sites[from].StraightTo(sites[to]);
        var travel = new RoutingTravel(sites.Length, (from, to) => minutesPerKm * Km(from, to)) { Km = Km };
        var stops = new List<RoutingStop>();
        for (var pair = 0; pair < pairs; pair++)
        {
            var goods = Goods();
            var pickup = Stop(earliest: 0, latest: 250) with { Pickup = goods };
            var arrival = pickup.From + travel.Minutes(2 * pair, (2 * pair) + 1);
            stops.AddRange(pickup, Stop(arrival, arrival + 150) with { Delivery = goods });
        }

        while (stops.Count < count)
        {
            var isReturn = _hasReturns && _rng.Chance(0.4);
            var isDelivery = !isReturn || _rng.Chance(0.5);
            var stop = Stop(earliest: 30, latest: 400);
            stops.Add(stop with { Delivery = isDelivery ? Goods() : default, Pickup = isReturn ? Goods() : default });
        }

        var dayRate = _rng.Pick([1.0, 5, 20]);
        return new RoutingProblem
        {
            Stops = [.. stops],
            Pairs = [.. Enumerable.Range(0, pairs).Select(pair => new StopPair(2 * pair, (2 * pair) + 1))],
            Types =
            [
                .. Enumerable
                    .Range(0, _rng.Between(2, 3))
                    .Select(_ => Type(travel, depot: count + _rng.Next(depots), dayRate)),
            ],
        };
    }

    private Load Goods() => new(_rng.Between(1, 10), _hasTwoMeasures ? 100 * _rng.Between(1, 10) : 0);

    /// <summary>A stop without goods. If it has a window, the window opens between the two times.</summary>
    private RoutingStop Stop(double earliest, double latest)
    {
        var stop = new RoutingStop(default, _rng.Between(5, 25), 0, double.PositiveInfinity);
        if (!_hasWindows || _rng.Chance(0.25))
        {
            return stop;
        }

        var from = Math.Round(_rng.Uniform(earliest, latest));
        var first = new TimeWindow(from, from + _rng.Between(45, 200));
        var second = new TimeWindow(first.To + 60, first.To + 120);
        return _rng.Chance(0.15)
            ? stop with
            {
                From = from,
                To = second.To,
                Windows = [first, second],
            }
            : stop with
            {
                From = from,
                To = first.To,
            };
    }

    private VehicleType Type(RoutingTravel travel, int depot, double leastDayRate) =>
        new()
        {
            Travel = travel,
            Depot = depot,
            Count = _rng.Chance(0.5) ? _rng.Between(1, 3) : VehicleType.Unlimited,
            Capacity = new Load(_rng.Pick([8, 10, 12, 16, 24, 40]), _hasTwoMeasures ? 100 * _rng.Between(9, 30) : 0),
            Closes = DayMinutes,
            FixedDeparture = true,
            CostPerUse = leastDayRate * UpToHundredfold(),
            CostPerKm = 0.05 * UpToHundredfold(),
            CostPerMinute = _rng.Chance(0.5) ? _rng.Uniform(0.1, 0.6) : 0,
            PaysWaiting = _rng.Chance(0.7),
            ReloadMinutes = _hasReloads && _rng.Chance(0.7) ? _rng.Between(0, 30) : null,
            DrivingLimit = _hasBreaks && _rng.Chance(0.8) ? new(_rng.Pick([60, 120, 270]), _rng.Pick([30, 45])) : null,
        };

    private double UpToHundredfold() => _rng.Pick([1, 1.5, 2, 3, 5, 10, 20, 30, 50, 100]);
}
