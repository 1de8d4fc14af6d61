using System.Diagnostics;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Routing;
using FreightMarket.TestSupport.Routing;

namespace FreightMarket.Benchmarks.Retail;

internal sealed class ShipmentsBenchmark : Benchmark
{
    private const int Routes = 10;
    private const int ShipmentsInRoute = 10;
    private const int Quoted = 100;

    public override string Name => "shipments";

    public override string Description =>
        "The time of a quote, and of a large day. --only quote,day --shipments N (5000) --seed N";

    public override Task Run(Options options)
    {
        if (options.Includes("quote"))
        {
            Header("drivers' breaks", "routes", "their stops", "µs a quote", "µs to try every insertion in full");
            Quotes(options.Whole("seed", 1), limit: null);
            Quotes(options.Whole("seed", 1), new DrivingLimit(270, 45));
        }

        if (options.Includes("day"))
        {
            Day(DayOfShipments.Problem(options.Whole("shipments", 5_000), options.Whole("seed", 1)));
        }

        return Task.CompletedTask;
    }

    /// <summary>
    /// Each of the planned shipments may use only one of the vans, which gives routes of equal length.
    /// </summary>
    private static void Quotes(int seed, DrivingLimit? limit)
    {
        const int Planned = Routes * ShipmentsInRoute;
        var day = DayOfShipments.Problem(Planned + Quoted, seed, window: 480);
        VehicleType Van(int van) =>
            day.Types[0] with
            {
                Count = 1,
                DrivingLimit = limit,
                Serves =
                [
                    .. Enumerable
                        .Range(0, day.Stops.Length)
                        .Select(stop => stop / 2 >= Planned || stop / 2 % Routes == van),
                ],
            };
        var problem = new RoutingProblem
        {
            Stops = day.Stops,
            Pairs = day.Pairs,
            Types = [.. Enumerable.Range(0, Routes).Select(Van)],
        };
        var plan = new LivePlan(problem, new Rng(seed));
        foreach (var quote in problem.Pairs[..Planned].Select(pair => plan.Quote([pair.Pickup])).OfType<Quote>())
        {
            plan.Commit(quote);
        }

        var routes = plan.Schedules()
            .Select(route => (route.Type, Stops: route.Schedule.Legs.SkipLast(1).Select(leg => leg.To).ToArray()))
            .ToArray();
        var quoting = Microseconds(problem.Pairs[Planned..], repeats: 300, pair => plan.Quote([pair.Pickup])?.Cost);
        var trying = Microseconds(problem.Pairs[Planned..], repeats: 1, pair =>
            (
                from route in routes
                from first in Enumerable.Range(0, route.Stops.Length + 1)
                from second in Enumerable.Range(first, route.Stops.Length + 1 - first)
                select problem
                    .Timetables[route.Type]
                    .Cost([
                        .. route.Stops[..first],
                        pair.Pickup,
                        .. route.Stops[first..second],
                        pair.Delivery,
                        .. route.Stops[second..],
                    ])
            ).Min()
        );
        Row(limit is null ? "no" : "yes", routes.Length, routes.Sum(route => route.Stops.Length), quoting, trying);
    }

    /// <summary>The mean time of a call, after as many calls for the compiler to settle.</summary>
    private static double Microseconds(StopPair[] pairs, int repeats, Func<StopPair, double?> price)
    {
        var clock = new Stopwatch();
        foreach (var _ in Enumerable.Range(0, 2))
        {
            clock.Restart();
            for (var call = 0; call < repeats * pairs.Length; call++)
            {
                price(pairs[call % pairs.Length]);
            }
        }

        return clock.Elapsed.TotalMicroseconds / repeats / pairs.Length;
    }

    private static void Day(RoutingProblem problem)
    {
        Header("shipments", "effort", "unserved", "routes", "cost", "CPU seconds", "peak MB");
        foreach (var effort in new[] { 0, 1 })
        {
            var start = Environment.CpuUsage.TotalTime;
            var stopRule = RoutingSolver.UsualStopRule(problem.Stops.Length, effort, CancellationToken.None);
            var plan = RoutingSolver.Solve(problem, RetailMethod.Search, stopRule, new Rng(1), threads: 1);
            var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
            Row(
                problem.Pairs.Length,
                effort,
                plan.Unserved.Length / 2,
                plan.Routes.Length,
                plan.Cost,
                seconds,
                Process.GetCurrentProcess().PeakWorkingSet64 >> 20
            );
        }
    }
}
