using FreightMarket.Grains.Runs;
using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Grains.Network;

/// <summary>Lays the planned journeys on the roads, after every section has planned.</summary>
internal sealed class PathStage : IStage
{
    public string Name => "path";

    public bool AppliesTo(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public async Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar) =>
        soFar with
        {
            Network = await run.Solve("network.paths", cancellation =>
                IdleLinks.Omit(
                    scenario.Travel.Roads!,
                    TruckJourneys.Add(scenario, soFar, new Workers(run.Threads, cancellation))
                )
            ),
        };
}
