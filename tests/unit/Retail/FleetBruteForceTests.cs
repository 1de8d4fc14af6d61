using FreightMarket.Model.Retail;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.UnitTests.Retail;

public sealed class FleetBruteForceTests
{
    [Fact]
    public void The_exact_method_agrees_with_trying_every_route_at_every_minute()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = RandomFleets.Problem(seed, stops: 4 + (seed % 2));

            Assert.Equal((seed, Optimum(problem)), (seed, Score(problem, Exact(problem))));
        }
    }

    [Fact]
    public void The_search_agrees_with_the_exact_method() =>
        SearchAlone.AgreesWithExact([.. Enumerable.Range(0, 60).Select(seed => RandomFleets.Problem(seed, stops: 7))]);

    [Theory]
    [InlineData(1, 60, 10_000)]
    [InlineData(5, 40, 10_000)]
    [InlineData(3, 40, 10_000)]
    public void A_large_plan_keeps_every_rule_whatever_the_threads(int seed, int stops, int iterations)
    {
        var problem = RandomFleets.Problem(seed, stops);
        RoutePlan Plan(int threads) =>
            RoutingSolver.Solve(problem, RetailMethod.Search, StopRule.AfterWork(iterations), new Rng(1), threads);

        var plan = Plan(threads: 1);

        Assert.Equal(Score(problem, plan), Score(problem, Plan(threads: 3)));
        Assert.NotEmpty(plan.Routes);
    }

    [Fact]
    public void Districts_share_out_the_vehicles_of_each_type()
    {
        var rng = new Rng(1);
        Point[] points = [.. Enumerable.Range(0, 602).Select(_ => new Point(rng.Next(99), rng.Next(99)))];
        var travel = new RoutingTravel(points.Length, (from, to) => points[from].BlocksTo(points[to]))
        {
            Km = (_, _) => 0,
        };
        var cheap = new VehicleType
        {
            Travel = travel,
            Depot = 600,
            Count = 9,
            Capacity = 20,
            CostPerMinute = 0.5,
        };
        var problem = new RoutingProblem
        {
            Stops = [.. Enumerable.Repeat(new RoutingStop(1, 0, 0, double.PositiveInfinity), 600)],
            Types = [cheap, cheap with { Depot = 601, Count = 40, Capacity = 12, CostPerMinute = 1 }],
        };

        var plan = RoutingSolver.Solve(problem, RetailMethod.Search, StopRule.AfterWork(20_000), rng, threads: 2);

        Assert.Equal((0, 9), (Score(problem, plan).Unserved, plan.Routes.Count(route => route.Type == 0)));
    }

    private static RoutePlan Exact(RoutingProblem problem) =>
        RoutingSolver.Solve(problem, RetailMethod.Exact, StopRule.WhenDone(), new Rng(1), threads: 1);

    /// <summary>The plan must keep the rules, and cost what it says.</summary>
    private static (int Unserved, double Cost) Score(RoutingProblem problem, RoutePlan plan)
    {
        var cost = plan.Routes.Sum(route => Cheapest(problem, problem.Types[route.Type], route.Trips));
        Assert.Equal(cost, plan.Cost, 1e-4);
        Assert.Equal(
            Enumerable.Range(0, problem.Stops.Length),
            plan.Routes.SelectMany(route => route.Stops).Concat(plan.Unserved).Order()
        );
        Assert.All(plan.Routes.CountBy(route => route.Type), used =>
            Assert.InRange(used.Value, 1, problem.Types[used.Key].Count)
        );
        return (plan.Unserved.Length, Math.Round(cost, 4));
    }

    private static (int Unserved, double Cost) Optimum(RoutingProblem problem)
    {
        var stops = problem.Stops.Length;
        var tables = problem.Types.SelectMany(type => Enumerable.Repeat(Routes(type), Math.Min(type.Count, stops)));
        return Combinations.Unions(tables).Min(plan => (stops - int.PopCount(plan.Key), Math.Round(plan.Value, 4)));

        Dictionary<int, double> Routes(VehicleType type) =>
            Combinations.Least(
                from order in Combinations.Orders([.. Enumerable.Range(0, stops)])
                from trips in Splits(order)
                let cost = order.Length == 0 ? 0 : Cheapest(problem, type, trips)
                where double.IsFinite(cost)
                select (Combinations.Mask(order), cost)
            );
    }

    private static IEnumerable<int[][]> Splits(int[] order) =>
        order.Length == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(1, order.Length)
                .SelectMany(first => Splits(order[first..]).Select(rest => (int[][])[order[..first], .. rest]));

    private static double Cheapest(RoutingProblem problem, VehicleType type, int[][] trips)
    {
        var fits =
            (trips.Length == 1 || type.ReloadMinutes is not null)
            && trips.All(trip => problem.Load(trip) <= type.Capacity[0] && trip.All(type.MayServe));
        var departures = Enumerable.Range((int)type.Opens, type.FixedDeparture ? 1 : RandomFleets.LastWindowOpens + 1);
        return fits ? departures.Min(departure => Driven(problem, type, trips, departure)) : double.PositiveInfinity;
    }

    /// <summary>The cost of a route from one departure, by the rules as the manual gives them.</summary>
    private static double Driven(RoutingProblem problem, VehicleType type, int[][] trips, double now)
    {
        var cost = type.CostPerUse;
        var km = 0.0;
        var busy = 0.0;
        var at = type.Depot;
        double? left = null;
        foreach (var trip in trips)
        {
            now = Math.Max(
                now + (left is null ? 0 : type.ReloadMinutes!.Value),
                trip.Max(stop => problem.Stops[stop].Ready)
            );
            foreach (var site in trip)
            {
                DriveTo(site);
                var stop = problem.Stops[site];
                cost += problem.EarlyPenalty * Math.Max(0, stop.From - now);
                if (now > stop.To)
                {
                    cost += problem.SoftWindows ? problem.LatePenalty : double.PositiveInfinity;
                }

                now = Math.Max(now, stop.From) + stop.Operation;
                busy += stop.Operation;
            }

            DriveTo(type.Depot);
        }

        var minutes = now - left!.Value;
        return now <= type.Closes && minutes <= type.MaxMinutes && km <= type.RangeKm
            ? cost + (type.CostPerKm * km) + (type.CostPerMinute * (type.PaysWaiting ? minutes : busy))
            : double.PositiveInfinity;

        void DriveTo(int to)
        {
            var travel = type.Travel;
            var drive = travel.Minutes(at, to);
            if (travel.Bans is { } bans && bans[at].Concat(bans[to]).FirstOrDefault() is { } ban)
            {
                now = drive > 0 && now < ban.To && now + drive > ban.From ? ban.To : now;
            }

            left ??= now;
            now += drive;
            busy += drive;
            km += travel.Km!(at, to);
            cost += drive < Drive.Unreachable ? travel.Charge?.Invoke(at, to) ?? 0 : double.PositiveInfinity;
            at = to;
        }
    }
}
