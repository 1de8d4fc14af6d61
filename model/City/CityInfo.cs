namespace FreightMarket.Model.City;

/// <summary>What the model knows of the city section.</summary>
internal sealed class CityInfo : ISectionInfo
{
    public string Name => "city";

    public bool IsIn(Scenario scenario) => scenario.City is not null;

    public IEnumerable<Located> Locations(Scenario scenario) =>
        [.. scenario.City!.Zones, .. scenario.City.Demand?.Traders() ?? []];

    public IEnumerable<Figure> Figures(RunResult result)
    {
        if (result.City?.Demand is { } demand)
        {
            yield return new("city.demand.ownAccountShare", demand.OwnAccountShare);
            yield return new("city.demand.quantity", demand.Quantity);
            yield return new("city.demand.consignments", demand.Consignments);
        }

        if (result.City?.Coupling is { } coupling)
        {
            yield return new("city.coupling.remainingChange", coupling.RemainingChange);
            yield return new("city.coupling.passes", coupling.Passes.Count);
            yield return new("city.coupling.settled", coupling.Settled ? 1 : 0);
        }
    }
}
