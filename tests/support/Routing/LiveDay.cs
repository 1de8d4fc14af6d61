using FreightMarket.Solvers.Routing;
using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.TestSupport.Routing;

/// <summary>Live jobs between random points of a city of 30 km by 30 km, and vans that drive 30 km/h.</summary>
internal static class LiveDay
{
    private static readonly TravelTable Streets = new()
    {
        Rows = [],
        IsMetric = true,
        Formula = new TravelFormula(TravelMetric.Euclidean, SpeedKmh: 30, Detour: 1, ChargePerKm: 0, Toll: 0),
    };

    /// <summary>Each stop has a window of the given length.</summary>
    public static LiveJob[] Jobs(int count, long seed, double window = 180)
    {
        var rng = new Rng(seed, "live jobs");
        return [.. Enumerable.Range(0, count).Select(NewJob)];

        LiveJob NewJob(int number)
        {
            var opens = rng.Between(30, 480);
            return new(number, NewStop(opens), NewStop(opens + 60), rng.Between(1, 3)) { Kg = rng.Between(50, 500) };
        }

        LiveStop NewStop(double opens) =>
            new(new LiveSite(0, new Point(rng.Uniform(0, 30), rng.Uniform(0, 30))), 5, opens, opens + window);
    }

    public static LiveType Vans(int count, DrivingLimit limit = null, double perMinute = 0.5, int number = 0) =>
        new(
            number,
            new LiveVehicle(new LiveSite(0, new Point(15, 15)), Table: 0, Capacity: 8)
            {
                Count = count,
                MaxKg = 1_200,
                Closes = 1_200,
                DrivingLimit = limit,
            },
            new CostTariff(80, 0.4, perMinute),
            Streets
        );

    /// <summary>The least rise in cost over every place for a job, each timed in full by the forward pass.</summary>
    public static double CheapestOfAll(OpenPlan plan, LiveJob job) =>
        plan
            .Tails.Concat(plan.Idle.Where((_, type) => plan.Spare[type] > 0))
            .SelectMany(tail =>
                from first in Enumerable.Range(0, tail.Legs.Length)
                from last in Enumerable.Range(first, tail.Legs.Length - first)
                select CostOf(tail.With(job, first, last)) - tail.Cost
            )
            .Append(double.PositiveInfinity)
            .Min();

    private static double CostOf(RouteTail tail) =>
        tail.Legs.All(leg => leg.Aboard.FitsIn(tail.Type.MostLoad))
            ? tail.CostOf(tail.Drives, new TailSchedule(tail).Minutes())
            : double.PositiveInfinity;
}
