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

        // A stop that comes just before the search starts is lost, so it is repeated.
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

internal static class Integers
{
    /// <summary>
    /// The least power of ten that makes the numbers whole, short of taking their sum past the limit.
    /// </summary>
    public static double ScaleFor(IEnumerable<double> numbers, double limit)
    {
        double[] all = [.. numbers];
        var scale = 1.0;
        var sum = all.Sum();
        while (scale * sum > limit)
        {
            scale /= 10;
        }

        while (
            sum > 0
            && 10 * scale * sum <= limit
            && scale < 1e30
            && !Array.TrueForAll(all, number => IsWhole(number * scale))
        )
        {
            scale *= 10;
        }

        return scale;
    }

    /// <summary>Rounds up, but not for the noise of a binary fraction.</summary>
    public static long Up(double number) => (long)(IsWhole(number) ? Math.Round(number) : Math.Ceiling(number));

    private static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) <= 1e-12 * number;
}
