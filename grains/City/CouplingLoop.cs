using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.City;
using FreightMarket.Model.Network;
using FreightMarket.Roads.City;
using FreightMarket.Solvers.Network;

namespace FreightMarket.Grains.City;

/// <summary>
/// Loads the planned trucks on the network and has the sections plan again, until travel times settle.
/// </summary>
internal static class CouplingLoop
{
    /// <summary>Each pass has grains of its own, so it starts with empty trains and idle fleets.</summary>
    public static RunContext ScopeOf(RunContext run, int pass) => run.Within($"pass-{pass}");

    /// <summary>
    /// Starts from the cars' traffic alone, and ends with the last pass's plans and the times that they were made on.
    /// </summary>
    public static async Task<RunResult> Play(
        RunContext run,
        Scenario scenario,
        RunResult start,
        Func<RunContext, RunResult, Task<RunResult>> plan
    )
    {
        var coupling = scenario.City!.Coupling!;
        var passes = new List<CouplingPass>();
        while (true)
        {
            var pass = passes.Count + 1;
            var scope = ScopeOf(run, pass);
            var result = await plan(scope, start);
            var trucks = new TruckTraffic(scenario, IdleLinks.Restore(scenario.Travel, result.Network!));
            var change = trucks.Change();
            passes.Add(new CouplingPass(pass, change, result.Totals?.VehicleKm, result.Totals?.Cost));
            var text = $"the planned trucks would change their travel times by {change:0.###%}";
            await run.Report(
                new Progress("city", pass, text) { Objective = result.Totals?.Cost, Of = coupling.MaxPasses }
            );

            // The first pass has no trucks on the roads, so it is the last only if they would make no difference at
            // all.
            if (pass == coupling.MaxPasses || change <= (pass == 1 ? 0 : coupling.Tolerance))
            {
                return result with
                {
                    City = new CityResult { Coupling = new(change <= coupling.Tolerance, change) { Passes = passes } },
                };
            }

            var network = await scope.Once("reassignment", () =>
                run.Solve("network.assign", cancellation =>
                    AssignmentSolver.SolveAgain(
                        scenario.Travel,
                        result.Network!,
                        trucks.MeanFlows(pass),
                        AssignmentSolver.UsualStopRule(scenario.Travel, cancellation),
                        run.Threads
                    )
                )
            );
            start = start with { Network = network };
        }
    }
}
