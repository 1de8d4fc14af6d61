namespace FreightMarket.Grains.Retail;

internal sealed class RetailStage : IStage
{
    public string Name => "retail";

    public bool AppliesTo(Scenario scenario) => scenario.Retail is not null;

    public Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar) => throw new RunFailedException("not built yet");
}
