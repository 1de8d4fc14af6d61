namespace FreightMarket.Model.Retail;

internal sealed class RetailRules : ISectionRules
{
    public string Name => "retail";

    public bool IsIn(Scenario scenario) => scenario.Retail is not null;

    public void Validate(Scenario scenario, Validation validation) => validation.Faults.Add(scenario, Name, "not built yet");

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict) => verdict.Break(Name, "not built yet");

    public IEnumerable<Figure> Figures(RunResult result) => [];
}
