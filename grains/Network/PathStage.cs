namespace FreightMarket.Grains.Network;

internal sealed class PathStage : IStage
{
    public string Name => "path";

    public bool AppliesTo(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar) => throw new RunFailedException("not built yet");
}
