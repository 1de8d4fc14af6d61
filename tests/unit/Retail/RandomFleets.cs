using FreightMarket.Solvers.Routing;

namespace FreightMarket.UnitTests.Retail;

/// <summary>Small routing problems that use every field of a vehicle type. All times are whole minutes.</summary>
internal static class RandomFleets
{
    public const int LastWindowOpens = 40;

    public static RoutingProblem Problem(int seed, int stops)
    {
        var rng = new Rng(seed, "fleets");
        var hasBans = seed % 5 == 0;
        var hasReleases = rng.Chance(0.4);
        Point[] points = [.. Enumerable.Range(0, stops + 2).Select(_ => new Point(rng.Next(10), rng.Next(10)))];
        RoutingTravel[] travels = [Travel(points, hasBans, rng), Travel(points, hasBans: false, rng)];
        return new RoutingProblem
        {
            Stops = [.. Enumerable.Range(0, stops).Select(_ => Stop(hasReleases, rng))],
            Types = [.. Enumerable.Range(0, rng.Between(1, 3)).Select(_ => Type(rng.Pick(travels), stops, rng))],
            SoftWindows = rng.Chance(0.3),
            LatePenalty = 15,

            // Under a ban, an early penalty would make the best departure a moment after a whole minute.
            EarlyPenalty = !hasBans && rng.Chance(0.3) ? 0.5 : 0,
        };
    }

    private static RoutingStop Stop(bool hasReleases, Rng rng)
    {
        var from = rng.Next(LastWindowOpens);
        var to = rng.Chance(0.7) ? from + rng.Between(10, 40) : double.PositiveInfinity;
        return new RoutingStop(rng.Between(1, 6), rng.Next(4), from, to, hasReleases ? rng.Next(25) : 0);
    }

    private static VehicleType Type(RoutingTravel travel, int stops, Rng rng) =>
        new()
        {
            Travel = travel,
            Depot = stops + rng.Next(2),
            Count = rng.Pick([1, 1, 2, VehicleType.Unlimited]),
            Capacity = rng.Pick([5, 9, 16]),
            Opens = rng.Pick([0, 10]),
            Closes = rng.Pick([70, double.PositiveInfinity]),
            FixedDeparture = rng.Chance(0.2),
            CostPerUse = rng.Pick([0, 10, 40]),
            CostPerKm = rng.Pick([0, 0.5, 2]),
            CostPerMinute = rng.Pick([0, 0.25, 1]),
            PaysWaiting = rng.Chance(0.8),
            MaxMinutes = rng.Chance(0.4) ? rng.Between(25, 50) : double.PositiveInfinity,
            RangeKm = rng.Chance(0.4) ? rng.Between(15, 35) : double.PositiveInfinity,
            ReloadMinutes = rng.Chance(0.4) ? rng.Next(5) : null,
            Serves = rng.Chance(0.4) ? [.. Enumerable.Range(0, stops).Select(_ => rng.Chance(0.7))] : null,
        };

    private static RoutingTravel Travel(Point[] points, bool hasBans, Rng rng)
    {
        var closedShare = rng.Pick([0, 0, 0, 0.3]);
        var mostDelay = rng.Pick([1, 4]);
        var delays = Table(() => rng.Chance(closedShare) ? Drive.Unreachable : rng.Next(mostDelay));
        var charges = Table(() => rng.Chance(0.2) ? 3 : 0);
        Ban[] bans =
        [
            new()
            {
                From = 20,
                To = 30,
                Places = [],
            },
        ];
        return new RoutingTravel(points.Length, (from, to) => points[from].BlocksTo(points[to]) + delays[from][to])
        {
            Km = (from, to) => points[from].StraightTo(points[to]),
            Charge = rng.Chance(0.5) ? (from, to) => from == to ? 0 : charges[from][to] : null,
            Bans = hasBans ? [.. points.Select(_ => rng.Chance(0.4) ? bans : [])] : null,
        };

        double[][] Table(Func<double> cell) => Array.ConvertAll(points, _ => Array.ConvertAll(points, _ => cell()));
    }
}
