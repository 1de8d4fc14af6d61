namespace FreightMarket.Model.City;

internal sealed record CityGenerator : ScenarioGenerator
{
    public override string Kind => "city";

    public override string Summary => "Not built yet.";

    public override Scenario Generate(long seed) => throw new InputException(new Origin("generate city"), "not built yet");
}
