namespace FreightMarket.Model.Truckload;

internal sealed record TruckloadGenerator : ScenarioGenerator
{
    public override string Kind => "truckload";

    public override string Summary => "Not built yet.";

    public override Scenario Generate(long seed) => throw new InputException(new Origin("generate truckload"), "not built yet");
}
