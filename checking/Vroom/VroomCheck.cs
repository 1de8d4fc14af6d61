using FreightMarket.Model.Vroom;

namespace FreightMarket.Checking.Vroom;

/// <summary>Verifies an answer in VROOM's JSON: who serves each task, each route, and the summary.</summary>
internal static class VroomCheck
{
    public static Verdict Check(VroomProblem problem, VroomSolution solution)
    {
        var verdict = new Verdict();
        var tasks = problem.Tasks.ToDictionary(task => (task.Type, (ulong?)task.Id));
        var vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        CheckTasks(problem, solution, verdict);
        foreach (var route in solution.Routes)
        {
            if (!vehicles.Remove(route.Vehicle, out var vehicle))
            {
                verdict.Break("vehicles", $"vehicle {route.Vehicle} is unknown, or drives a second route");
            }
            else if (!HasShape(route))
            {
                verdict.Break("steps", $"the steps of vehicle {route.Vehicle} are not a start, tasks and an end");
            }
            else if (route.Steps.Where(IsTask).All(step => tasks.ContainsKey((step.Type, step.Id))))
            {
                var served = Array.ConvertAll(route.Steps, step => tasks.GetValueOrDefault((step.Type, step.Id)));
                new VroomRouteCheck(problem, vehicle, route, served, verdict).Check();
            }
        }

        CheckSummary(problem, solution, verdict);
        return verdict;
    }

    private static bool IsTask(VroomStep step) =>
        step.Type is VroomStepType.Job or VroomStepType.Pickup or VroomStepType.Delivery;

    private static bool HasShape(VroomRoute route) =>
        route.Steps is [{ Type: VroomStepType.Start }, .. var between, { Type: VroomStepType.End }]
        && between.Any(IsTask)
        && between.All(step => IsTask(step) || step.Type == VroomStepType.Break);

    private static void CheckTasks(VroomProblem problem, VroomSolution solution, Verdict verdict)
    {
        // The unassigned tasks count as one more route, in which order does not matter.
        const int NoRoute = -1;
        var visits = solution
            .Routes.SelectMany(
                (route, index) =>
                    route
                        .Steps.Where(IsTask)
                        .Select((step, place) => (Task: (step.Type, step.Id), Route: index, Place: place))
            )
            .Concat(
                solution.Unassigned.Select(task => (Task: (task.Type, Id: (ulong?)task.Id), Route: NoRoute, Place: 0))
            )
            .ToLookup(visit => visit.Task);
        var known = problem.Tasks.Select(task => (task.Type, (ulong?)task.Id));
        foreach (var (type, id) in visits.Select(group => group.Key).Except(known))
        {
            verdict.Break("ids", $"the problem has no {Json.Name(type)} {id}");
        }

        foreach (var (index, task) in problem.Tasks.Index())
        {
            if (visits[(task.Type, task.Id)].ToArray() is not [var visit])
            {
                verdict.Break(
                    "once",
                    $"{Json.Name(task.Type)} {task.Id} is not served or listed as unassigned exactly once"
                );
            }
            else if (task.Type == VroomStepType.Pickup && problem.Tasks[index + 1] is var delivery)
            {
                var drops = visits[(delivery.Type, delivery.Id)];
                if (drops.Any(drop => drop.Route != visit.Route))
                {
                    verdict.Break("pairing", $"pickup {task.Id} and delivery {delivery.Id} are not on one route");
                }
                else if (drops.Any(drop => drop.Place < visit.Place))
                {
                    verdict.Break("order", $"delivery {delivery.Id} comes before pickup {task.Id}");
                }
            }
        }
    }

    private static void CheckSummary(VroomProblem problem, VroomSolution solution, Verdict verdict)
    {
        verdict.Match("summary", "the number of routes", solution.Summary.Routes, solution.Routes.Length);
        verdict.Match("summary", "the number unassigned", solution.Summary.Unassigned, solution.Unassigned.Length);
        Match("cost", totals => totals.Cost);
        Match("service", totals => totals.Service);
        Match("duration", totals => totals.Duration);
        Match("waiting time", totals => totals.WaitingTime);
        Match("distance", totals => totals.Distance ?? 0);
        foreach (var measure in Enumerable.Range(0, problem.Measures))
        {
            Match("delivery", totals => totals.Delivery?.ElementAtOrDefault(measure) ?? 0);
            Match("pickup", totals => totals.Pickup?.ElementAtOrDefault(measure) ?? 0);
        }

        void Match(string what, Func<VroomTotals, double> figure) =>
            verdict.Match("summary", $"the total {what}", figure(solution.Summary), solution.Routes.Sum(figure));
    }
}
