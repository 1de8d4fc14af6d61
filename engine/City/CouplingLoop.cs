using FreightMarket.Model.City;
using FreightMarket.Model.Network;
using FreightMarket.Roads.City;
using FreightMarket.Solvers.Network;

namespace FreightMarket.Engine.City;

/// <summary>
/// Loads the planned trucks on the network and has the sections plan again, until travel times settle.
/// </summary>
internal static class CouplingLoop
{
    /// <summary>Each pass has actors of its own, so it starts with empty trains and idle fleets.</summary>
    public static IRunHost ScopeOf(IRunHost host, int pass) => host.Within($"pass-{pass}");

    /// <summary>
    /// Starts from the cars' traffic alone, and ends with the last pass's plans and the times that they were made on.
    /// </summary>
    public static async Task<RunResult> Play(
        IRunHost host,
        Scenario scenario,
        RunResult start,
        Func<IRunHost, RunResult, Task<RunResult>> plan
    )
    {
        var coupling = scenario.City!.Coupling!;
        var passes = new List<CouplingPass>();
        while (true)
        {
            var pass = passes.Count + 1;
            var scope = ScopeOf(host, pass);
            var result = await plan(scope, start);
            var trucks = new TruckTraffic(scenario, IdleLinks.Restore(scenario.Travel, result.Network!));
            var change = trucks.Change();
            passes.Add(new CouplingPass(pass, change, result.Totals?.VehicleKm, result.Totals?.Cost));
            var text = $"the planned trucks would change their travel times by {change:0.###%}";
            await host.Report(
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
                host.Solve("network.assign", cancellation =>
                    AssignmentSolver.SolveAgain(
                        scenario.Travel,
                        result.Network!,
                        trucks.MeanFlows(pass),
                        AssignmentSolver.UsualStopRule(scenario.Travel, cancellation),
                        Workers.Current.Threads
                    )
                )
            );
            start = start with { Network = network };
        }
    }
}
