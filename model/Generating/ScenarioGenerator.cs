using FreightMarket.Model.City;
using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Market;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Model;

/// <summary>
/// Makes synthetic scenarios of one kind. Its properties are its options, with their defaults and ranges: they become the flags
/// of `generate` and the fields of an experiment's generate object.
/// </summary>
internal abstract record ScenarioGenerator
{
    public static readonly IReadOnlyList<ScenarioGenerator> All =
        [new MarketGenerator(), new RetailGenerator(), new IntermodalGenerator(), new TruckloadGenerator(), new CityGenerator()];

    public abstract string Kind { get; }

    /// <summary>One line for --help.</summary>
    public abstract string Summary { get; }

    /// <summary>The scenario as a user would write it.</summary>
    public abstract Scenario Generate(long seed);
}
