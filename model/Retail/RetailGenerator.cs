namespace FreightMarket.Model.Retail;

internal sealed record RetailGenerator : ScenarioGenerator
{
    public override string Kind => "retail";

    public override string Summary => "Not built yet.";

    public override Scenario Generate(long seed) => throw new InputException(new Origin("generate retail"), "not built yet");
}
