using FreightMarket.Model.Vroom;

namespace FreightMarket.Checking.Vroom;

/// <summary>Verifies one route of an answer in VROOM's JSON. Exact times are in hundredths of a second.</summary>
/// <param name="tasks">The task of each step; null for the start, a break and the end.</param>
internal sealed class VroomRouteCheck(
    VroomProblem problem,
    VroomVehicle vehicle,
    VroomRoute route,
    VroomTask?[] tasks,
    Verdict verdict
)
{
    private const long Second = 100;

    private readonly VroomStep[] _steps = route.Steps;

    /// <summary>The task or depot of each step; null for a break, and for an open start or end.</summary>
    private readonly VroomPlace?[] _places = [vehicle.Start, .. tasks[1..^1].Select(task => task?.Place), vehicle.End];

    private string Name => $"vehicle {vehicle.Id}";

    public void Check()
    {
        foreach (var task in tasks.OfType<VroomTask>().Where(task => task.Skills.Except(vehicle.Skills).Any()))
        {
            verdict.Break("skills", $"{Name} lacks a skill for {Json.Name(task.Type)} {task.Id}");
        }

        for (var measure = 0; measure < problem.Measures; measure++)
        {
            CheckLoads(measure);
        }

        CheckDistancesAndCost();
        var taken = _steps.Where(step => step.Type == VroomStepType.Break).Select(step => step.Id);
        if (!taken.SequenceEqual(vehicle.Breaks.Select(pause => (ulong?)pause.Id)))
        {
            verdict.Break("breaks", $"{Name} does not take each of its breaks once, in their order");
            return;
        }

        CheckReportedTimes();
        CheckExactTimes();
    }

    private string NameOf(int step) => $"step {step} of {Name}";

    /// <summary>For each step but a break, the matrix's value for the drive that ends there. A break gets 0.</summary>
    private long[] Drives(uint[][]? matrix)
    {
        var drives = new long[_steps.Length];
        var at = vehicle.Start;
        for (var step = 1; step < _steps.Length; step++)
        {
            if (_places[step] is { } next)
            {
                drives[step] = at is null || matrix is null ? 0 : matrix[at.Index][next.Index];
                at = next;
            }
        }

        return drives;
    }

    private (long Service, VroomWindow[] Windows, string Rule) RulesOf(int step) =>
        tasks[step] is { } task ? (task.Service, task.Windows, "window")
        : _steps[step].Type == VroomStepType.Break
        && vehicle.Breaks.First(pause => pause.Id == _steps[step].Id) is var pause
            ? (pause.Service, pause.Windows, "breaks")
        : (0, [vehicle.Window], "shift");

    private void CheckLoads(int measure)
    {
        double Reported(long[]? amount) => amount?.Length == problem.Measures ? amount[measure] : double.NaN;
        var load = tasks.Sum(task => task?.Type == VroomStepType.Job ? task.Delivery[measure] : 0);
        foreach (var (step, task) in tasks.Index())
        {
            load += task is null ? 0 : task.Pickup[measure] - task.Delivery[measure];
            verdict.AtMost(
                "capacity",
                $"measure {measure} of the load after {NameOf(step)}",
                load,
                vehicle.Capacity[measure]
            );
            verdict.Match("figure", $"the load after {NameOf(step)}", Reported(_steps[step].Load), load);
        }

        verdict.Match(
            "figure",
            $"the delivery of {Name}",
            Reported(route.Delivery),
            tasks.Sum(task => task?.Delivery[measure] ?? 0)
        );
        verdict.Match(
            "figure",
            $"the pickup of {Name}",
            Reported(route.Pickup),
            tasks.Sum(task => task?.Pickup[measure] ?? 0)
        );
    }

    private void CheckDistancesAndCost()
    {
        var metres = 0L;
        foreach (var (step, drive) in Drives(vehicle.Profile.Distances).Index())
        {
            metres += drive;
            if (_places[step] is { } place && _steps[step].LocationIndex != place.Index)
            {
                verdict.Break("place", $"{NameOf(step)} is not at index {place.Index}");
            }

            if (problem.HasDistances && _steps[step].Type != VroomStepType.Break)
            {
                verdict.Match("figure", $"the distance to {NameOf(step)}", _steps[step].Distance ?? double.NaN, metres);
            }
        }

        verdict.Match("figure", $"the distance of {Name}", route.Distance ?? 0, problem.HasDistances ? metres : 0);
        verdict.AtMost("distance", $"the distance of {Name}", metres, vehicle.MaxDistance ?? long.MaxValue);
        verdict.Match("cost", $"the cost of {Name}", route.Cost, vehicle.FixedCost + CostOfDriving(metres));
    }

    /// <summary>VROOM has one way to round a cost for problems with windows, and another for all others.</summary>
    private double CostOfDriving(double metres)
    {
        if (vehicle.Profile.Costs is { } costs)
        {
            return Drives(costs).Sum();
        }

        double seconds = problem.HasWindows ? route.Duration : Drives(vehicle.Profile.Durations).Sum();
        return Math.Floor(
            problem.HasWindows
                ? (seconds * vehicle.CostPerHour / 3600) + (metres * vehicle.CostPerKm / 1000) + 0.5
                : ((seconds * vehicle.CostPerMatrixHour) + (metres * vehicle.CostPerKm * 360)) / (3600 * Second)
        );
    }

    /// <summary>The reported times are cut to whole seconds, so a drive may be less than a second off.</summary>
    private void CheckReportedTimes()
    {
        var seconds = Drives(vehicle.Profile.Durations);
        var (free, driven, drivenBeforeLeg) = (_steps[0].Arrival, 0L, 0L);
        foreach (var (index, step) in _steps.Index())
        {
            var (service, windows, rule) = RulesOf(index);
            var start = step.Arrival + step.WaitingTime;
            if (
                !windows.Any(window =>
                    window.From <= start && (start <= window.To || window.To == VroomWindow.Always.To)
                )
            )
            {
                verdict.Break(rule, $"{NameOf(index)} starts at {start}, which is in none of its windows");
            }

            driven += step.Arrival - free;
            var isOff = Math.Abs(((driven - drivenBeforeLeg) * Second) - (seconds[index] * vehicle.Pace)) >= Second;
            if (step.Arrival < free || step.WaitingTime < 0 || (step.Type != VroomStepType.Break && isOff))
            {
                verdict.Break("arrival", $"the times of {NameOf(index)} do not follow from the step before");
            }

            verdict.Match("figure", $"the service of {NameOf(index)}", step.Service, service);
            verdict.Match("figure", $"the driving up to {NameOf(index)}", step.Duration, driven);
            drivenBeforeLeg = step.Type == VroomStepType.Break ? drivenBeforeLeg : driven;
            free = start + service;
        }

        verdict.Match("figure", $"the driving of {Name}", route.Duration, driven);
        verdict.Match("figure", $"the service of {Name}", route.Service, _steps.Sum(step => step.Service));
        verdict.Match("figure", $"the waiting of {Name}", route.WaitingTime, _steps.Sum(step => step.WaitingTime));
    }

    /// <summary>Takes each step as early as can be, so that no rounding hides a missed window.</summary>
    private void CheckExactTimes()
    {
        var seconds = Drives(vehicle.Profile.Durations);

        // The time spent waiting for a break's window is spare, and the vehicle can drive during it.
        var (now, spare) = (_steps[0].Arrival * Second, 0L);
        foreach (var (index, step) in _steps.Index().Skip(1))
        {
            var (service, windows, rule) = RulesOf(index);
            var ready = now + Math.Max(0, (seconds[index] * vehicle.Pace) - spare);
            var open = Array.FindIndex(windows, window =>
                ready <= window.To * Second || window.To == VroomWindow.Always.To
            );
            if (open < 0)
            {
                verdict.Break(
                    rule,
                    $"{NameOf(index)} cannot start before {ready / (double)Second}, after its last window"
                );
                return;
            }

            var start = Math.Max(ready, windows[open].From * Second);
            spare = step.Type == VroomStepType.Break ? spare + start - ready : 0;
            now = start + (service * Second);
        }
    }
}
