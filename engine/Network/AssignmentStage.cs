using FreightMarket.Model.Network;
using FreightMarket.Solvers.Network;

namespace FreightMarket.Engine.Network;

/// <summary>Assigns the cars once, before any section plans on their travel times.</summary>
internal sealed class AssignmentStage : IStage
{
    public string Name => "assignment";

    public bool AppliesTo(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public async Task<RunResult> Plan(IRunHost host, Scenario scenario, RunResult soFar)
    {
        var travel = scenario.Travel;
        var network = await host.Solve("network.assign", cancellation =>
            AssignmentSolver.Solve(
                travel,
                AssignmentSolver.UsualStopRule(travel, cancellation),
                Workers.Current.Threads
            )
        );
        foreach (var (index, traffic) in network.AllTraffic.Index())
        {
            var text =
                $"{traffic.Period ?? "traffic"} assigned in {Words.Count(traffic.Iterations, "iteration")}, "
                + $"gap {Words.Gap(traffic.Gap)}"
                + (traffic.Converged ? "" : ", short of the target");
            await host.Report(
                new Progress("network", index + 1, text)
                {
                    Objective = traffic.Objective,
                    Of = network.AllTraffic.Count,
                }
            );
        }

        return soFar with
        {
            Network = IdleLinks.Omit(travel.Roads!, network),
        };
    }
}
