using Google.OrTools.Sat;

namespace FreightMarket.Solvers.Market.Exact;

/// <summary>CP-SAT on one thread and a budget of work, so that its answer repeats.</summary>
internal static class CpSat
{
    public static CpSolver Solve(CpModel model, double budget, string parameters, CancellationToken cancellation)
    {
        var solver = new CpSolver
        {
            StringParameters =
                $"num_workers:1,catch_sigint_signal:false,max_deterministic_time:{budget:R},{parameters}",
        };

        // CP-SAT ignores a stop request that comes just before its search starts, so the request is repeated.
        using (var stopper = new Timer(_ => solver.StopSearch()))
        using (cancellation.Register(() => stopper.Change(0, 20)))
        {
            solver.Solve(model);
        }

        cancellation.ThrowIfCancellationRequested();
        return solver.Response!.Status == CpSolverStatus.ModelInvalid
            ? throw new InvalidOperationException(solver.Response.SolutionInfo)
            : solver;
    }

    public static bool HasSolution(this CpSolver solver) =>
        solver.Response!.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
}
