namespace FreightMarket.Model.Network;

internal sealed class NetworkRules : ISectionRules
{
    public string Name => "network";

    public bool IsIn(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public void Validate(Scenario scenario, Validation validation) => validation.Faults.Add(scenario, Name, "not built yet");

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict) => verdict.Break(Name, "not built yet");

    public IEnumerable<Figure> Figures(RunResult result) => [];
}
