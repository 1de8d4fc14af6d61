namespace FreightMarket.Grains.Network;

internal sealed class AssignmentStage : IStage
{
    public string Name => "assignment";

    public bool AppliesTo(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar) => throw new RunFailedException("not built yet");
}
