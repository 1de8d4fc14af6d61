namespace FreightMarket.Model.Market;

internal sealed class MarketRules : ISectionRules
{
    public string Name => "market";

    public bool IsIn(Scenario scenario) => scenario.Market is not null;

    public void Validate(Scenario scenario, Validation validation) => validation.Faults.Add(scenario, Name, "not built yet");

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict) => verdict.Break(Name, "not built yet");

    public IEnumerable<Figure> Figures(RunResult result) => [];
}
