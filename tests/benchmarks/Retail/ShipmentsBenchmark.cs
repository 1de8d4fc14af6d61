using System.Diagnostics;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Routing;
using FreightMarket.Solvers.Routing.Live;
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

    /// <summary>Each van is a type of its own, and is filled by itself, which gives routes of equal length.</summary>
    private static void Quotes(int seed, DrivingLimit? limit)
    {
        var jobs = LiveDay.Jobs((2 * Routes * ShipmentsInRoute) + Quoted, seed, window: 480);
        LiveType[] types = [.. Enumerable.Range(0, Routes).Select(van => LiveDay.Vans(1, limit, number: van))];
        var open = LivePlan.Empty.OpenAt(0, types);
        foreach (var (idle, offered) in open.Idle.Zip(jobs[Quoted..].Chunk(2 * ShipmentsInRoute)))
        {
            var van = new OpenPlan([idle], [1], [], []);
            _ = offered.Where(job => van.Insert(job, new JobScan()) is not null).Take(ShipmentsInRoute).Count();
            open.Replace(idle, van.Tails[0]);
        }

        var plan = LivePlan.Empty.Commit(open, waits: false);
        var quoting = Microseconds(jobs[..Quoted], repeats: limit is null ? 300 : 10, job =>
            plan.OpenAt(0, types).Insert(job, new JobScan())
        );
        var trying = Microseconds(jobs[..(Quoted / 5)], repeats: 1, job => LiveDay.CheapestOfAll(open, job));
        Row(
            limit is null ? "no" : "yes",
            open.Tails.Count,
            open.Tails.Sum(tail => tail.Visits.Length),
            quoting,
            trying
        );
    }

    /// <summary>The mean time of a call, after as many calls for the compiler to settle.</summary>
    private static double Microseconds(LiveJob[] jobs, int repeats, Func<LiveJob, double?> price)
    {
        var clock = new Stopwatch();
        foreach (var _ in Enumerable.Range(0, 2))
        {
            clock.Restart();
            for (var call = 0; call < repeats * jobs.Length; call++)
            {
                price(jobs[call % jobs.Length]);
            }
        }

        return clock.Elapsed.TotalMicroseconds / repeats / jobs.Length;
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
