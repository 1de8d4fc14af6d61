using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Engine.Network;

/// <summary>Lays the planned journeys on the roads, after every section has planned.</summary>
internal sealed class PathStage : IStage
{
    public string Name => "path";

    public bool AppliesTo(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public async Task<RunResult> Plan(IRunHost host, Scenario scenario, RunResult soFar) =>
        soFar with
        {
            Network = await host.Solve("network.paths", _ =>
                IdleLinks.Omit(scenario.Travel.Roads!, TruckJourneys.Add(scenario, soFar))
            ),
        };
}
