namespace FreightMarket.Grains.Market;

internal sealed class MarketStage : IStage
{
    public string Name => "market";

    public bool AppliesTo(Scenario scenario) => scenario.Market is not null;

    public Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar) => throw new RunFailedException("not built yet");
}
