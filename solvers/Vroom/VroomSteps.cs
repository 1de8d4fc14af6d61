using FreightMarket.Model.Vroom;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.Solvers.Vroom;

/// <summary>Writes one vehicle's route as VROOM's steps, with VROOM's choice of departure and its rounding.</summary>
internal sealed class VroomSteps(VroomProblem problem, VroomVehicle vehicle, VroomClock clock)
{
    private readonly List<VroomStep> _steps = [];

    /// <summary>The sum of some amounts; null if the problem has no measures.</summary>
    public static long[]? Total(VroomProblem problem, IEnumerable<long[]> amounts) =>
        problem.Measures == 0
            ? null
            : [.. Enumerable.Range(0, problem.Measures).Select(measure => amounts.Sum(amount => amount[measure]))];

    public VroomRoute Route(RouteTimetable timetable, int[] stops)
    {
        var tasks = Array.ConvertAll(stops, stop => problem.Tasks[stop]);
        var schedule = timetable.Schedule(stops, new RouteStart(LatestDeparture(timetable, stops)));
        _steps.Add(
            At(VroomStepType.Start, vehicle.Start ?? tasks[0].Place) with
            {
                Arrival = clock.Seconds(schedule.Legs[0].Departure),
                Load = Total(
                    problem,
                    tasks.Where(task => task.Type == VroomStepType.Job).Select(task => task.Delivery)
                ),
                Distance = problem.HasDistances ? 0 : null,
            }
        );
        var breaks = schedule.Breaks.Zip(vehicle.Breaks).ToLookup(pause => pause.First.Leg);
        foreach (var (index, leg) in schedule.Legs.Index())
        {
            var (distance, metres) = (_steps[^1].Distance, timetable.Km(leg.From, leg.To));
            AddBreaks(leg, metres, breaks[index]);
            var step =
                index < tasks.Length ? Serving(tasks[index]) : At(VroomStepType.End, vehicle.End ?? tasks[^1].Place);
            Add(step with { Distance = distance + (long)metres }, leg.Arrival, leg.Start);
        }

        return new VroomRoute(vehicle.Id, vehicle.Description, [.. _steps])
        {
            Cost = vehicle.FixedCost + CostOfDriving(timetable, schedule.Legs),
            Delivery = Total(problem, tasks.Select(task => task.Delivery)),
            Pickup = Total(problem, tasks.Select(task => task.Pickup)),
            Service = _steps.Sum(step => step.Service),
            Duration = _steps[^1].Duration,
            WaitingTime = _steps.Sum(step => step.WaitingTime),
            Distance = _steps[^1].Distance,
        };
    }

    /// <summary>
    /// A route ends as early as it can, and leaves as late as that allows. A later departure never ends earlier, so
    /// halving finds that tick.
    /// </summary>
    private static double LatestDeparture(RouteTimetable timetable, int[] stops)
    {
        var earliest = timetable.Best(stops);
        var (latest, tooLate) = (earliest.Departure, earliest.Return + 1);
        while (Math.Floor((latest + tooLate) / 2) is var middle && middle > latest)
        {
            var endsAsEarly = timetable.Best(stops, new RouteStart(middle)).Return <= earliest.Return;
            (latest, tooLate) = endsAsEarly ? (middle, tooLate) : (latest, middle);
        }

        return latest;
    }

    private static long Rounded(double value) => (long)(value + 0.5);

    /// <summary>
    /// With windows, VROOM prices the reported seconds and rounds. Without them, it prices the seconds of the matrix
    /// and drops the fraction.
    /// </summary>
    private long CostOfDriving(RouteTimetable timetable, List<RouteLeg> legs)
    {
        if (vehicle.Profile.Costs is not null)
        {
            return (long)legs.Sum(leg => timetable.Leg(leg.From, leg.To));
        }

        var byDistance = legs.Sum(leg => timetable.Km(leg.From, leg.To)) * vehicle.CostPerKm;
        var matrixSeconds = legs.Sum(leg => leg.Minutes) / clock.Pace(vehicle);
        return problem.HasWindows
            ? Rounded((_steps[^1].Duration * (double)vehicle.CostPerHour / 3600) + (byDistance / 1000))
            : (long)(((matrixSeconds * vehicle.CostPerMatrixHour) + (360 * byDistance)) / 360_000);
    }

    private VroomStep At(VroomStepType type, VroomPlace? place) =>
        new()
        {
            Type = type,
            Location = place?.Coordinates,
            LocationIndex = place?.Index,
            Load = _steps.LastOrDefault()?.Load,
        };

    private VroomStep Serving(VroomTask task) =>
        At(task.Type, task.Place) with
        {
            Id = task.Id,
            Description = task.Description,
            Service = task.Service,
            Load = _steps[^1]
                .Load?.Select((load, measure) => load + task.Pickup[measure] - task.Delivery[measure])
                .ToArray(),
        };

    /// <summary>A vehicle drives until its break starts, and waits only if it has arrived by then.</summary>
    private void AddBreaks(RouteLeg leg, double metres, IEnumerable<(RouteBreak Times, VroomBreak Break)> breaks)
    {
        var (now, driven, distance) = (leg.Departure, 0.0, _steps[^1].Distance);
        foreach (var (times, pause) in breaks)
        {
            var part = Math.Min(leg.Minutes - driven, times.Start - now);
            driven += part;
            var step = At(VroomStepType.Break, place: null) with
            {
                Id = pause.Id,
                Description = pause.Description,
                Service = pause.Service,
                Distance = distance + (driven > 0 ? Rounded(metres * driven / leg.Minutes) : 0),
            };
            Add(step, now + part, times.Start);
            now = times.End;
        }
    }

    /// <summary>Waiting and driving follow from the whole seconds, so that the reported times add up.</summary>
    private void Add(VroomStep step, double arrival, double start)
    {
        var before = _steps[^1];
        var seconds = clock.Seconds(arrival);
        _steps.Add(
            step with
            {
                Arrival = seconds,
                WaitingTime = clock.Seconds(start) - seconds,
                Duration = before.Duration + seconds - (before.Arrival + before.WaitingTime + before.Service),
            }
        );
    }
}
