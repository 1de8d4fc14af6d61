using FreightMarket.Checking.Vroom;
using FreightMarket.Engine;
using FreightMarket.Input;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Vroom;
using FreightMarket.Silo.Shell;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Vroom;

namespace FreightMarket.Client.Retail;

/// <summary>A problem in VROOM's JSON, which is answered in VROOM's JSON.</summary>
internal sealed class SolvableVroom(VroomProblem problem) : ISolvable
{
    private readonly VroomRouting _routing = new(problem);

    public int Stops => problem.Tasks.Length;

    public bool HasFleets => _routing.Problem.HasFleets;

    public void Solve(RetailMethod method, StopRule stopRule, long seed, int threads, string path)
    {
        var solution = _routing.Solve(method, stopRule, seed, threads);
        if (VroomCheck.Check(problem, solution).Violations is [var broken, ..])
        {
            throw new RunFailedException($"the solution failed its check: {broken}");
        }

        AtomicFiles.Write(path, solution.ToJson());
        foreach (var task in solution.Unassigned)
        {
            Terminal.Note($"warning: {Json.Name(task.Type)} {task.Id} is unassigned: {task.Cause?.Words()}");
        }

        var only = solution.Unassigned.Length > 0 ? $"only {Stops - solution.Unassigned.Length:N0} of " : "";
        Terminal.Say(
            $"Cost {solution.Summary.Cost} for {only}{Words.Count(Stops, "task")} "
                + $"on {Words.Count(solution.Routes.Length, "route")}. Wrote {path}."
        );
    }
}
