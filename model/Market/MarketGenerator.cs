namespace FreightMarket.Model.Market;

internal sealed record MarketGenerator : ScenarioGenerator
{
    public override string Kind => "market";

    public override string Summary => "Not built yet.";

    public override Scenario Generate(long seed) => throw new InputException(new Origin("generate market"), "not built yet");
}
