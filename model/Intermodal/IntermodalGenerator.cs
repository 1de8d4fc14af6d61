namespace FreightMarket.Model.Intermodal;

internal sealed record IntermodalGenerator : ScenarioGenerator
{
    public override string Kind => "intermodal";

    public override string Summary => "Not built yet.";

    public override Scenario Generate(long seed) => throw new InputException(new Origin("generate intermodal"), "not built yet");
}
