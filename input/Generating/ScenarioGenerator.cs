using System.Text.Json.Nodes;
using FreightMarket.Input.City.Generating;
using FreightMarket.Input.Exchange;
using FreightMarket.Input.Intermodal;
using FreightMarket.Input.Market;
using FreightMarket.Input.Reading;
using FreightMarket.Input.Retail;
using FreightMarket.Input.Truckload;

namespace FreightMarket.Input.Generating;

/// <summary>
/// Makes synthetic scenarios of one kind. Its properties are its options, with their defaults and ranges: they become
/// the flags of `generate` and the fields of an experiment's generate object.
/// </summary>
internal abstract record ScenarioGenerator
{
    public static readonly IReadOnlyList<ScenarioGenerator> All =
    [
        new MarketGenerator(),
        new ExchangeGenerator(),
        new RetailGenerator(),
        new IntermodalGenerator(),
        new TruckloadGenerator(),
        new CityGenerator(),
    ];

    public abstract string Kind { get; }

    /// <summary>One line for --help.</summary>
    public abstract string Summary { get; }

    /// <summary>
    /// The generator that an object's kind names, with its other fields as options. They may be spelt as flags are.
    /// </summary>
    public static ScenarioGenerator From(JsonObject options, Origin origin)
    {
        var kind = JsonFile.ScalarText(options["kind"]) ?? "";
        var type = All.FirstOrDefault(generator => generator.Kind == kind)?.GetType()
            ?? throw new InputException([
                new Fault(
                    origin,
                    "kind",
                    $"found {Words.Quote(kind)}; {Spelling.Suggest(kind, [.. All.Select(generator => generator.Kind)])}"
                ),
            ]);
        var fields = new JsonObject();
        foreach (var (name, value) in options.Where(option => option.Key != "kind"))
        {
            var known = Field.Of(type).FirstOrDefault(field => Spelling.Bare(field.Name) == Spelling.Bare(name));
            fields[known?.Name ?? name] = value?.DeepClone();
        }

        var faults = new Faults(origin.File);
        var configured = (ScenarioGenerator)new Binder(faults).Bind(type, fields, origin);
        faults.ThrowIfAny();
        return configured;
    }

    /// <summary>The scenario as a user would write it.</summary>
    public abstract Scenario Generate(long seed);
}
