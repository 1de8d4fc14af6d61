using FreightMarket.Input.City;
using FreightMarket.Input.Network;
using FreightMarket.Input.Reading;
using FreightMarket.Input.Streets;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input;

/// <summary>A valid scenario, with its warnings and the full paths of the files that it was read from.</summary>
internal sealed record LoadedScenario(
    Scenario Scenario,
    IReadOnlyList<Fault> Warnings,
    IReadOnlyCollection<string> Files
);

/// <summary>
/// Gives a valid, self-contained scenario, or throws an <see cref="InputException"/> with every fault found.
/// </summary>
internal static class ScenarioReader
{
    /// <summary>Each override is a PATH=VALUE.</summary>
    public static LoadedScenario Read(string path, params IEnumerable<string> overrides) =>
        Read(path, overrides.Select(Override.Parse).ToList());

    public static LoadedScenario Read(string path, IReadOnlyList<Override> overrides)
    {
        var faults = new Faults(path);
        return Load(TextFile.Read(path, faults), path, Path.GetDirectoryName(path) ?? "", overrides, faults);
    }

    /// <summary>Reads a scenario whose tables are all inline. It opens no file.</summary>
    public static LoadedScenario Parse(string json, params IEnumerable<string> overrides) =>
        Parse(json, overrides.Select(Override.Parse).ToList());

    public static LoadedScenario Parse(string json, IReadOnlyList<Override> overrides) =>
        Load(json, "scenario", null, overrides, new Faults("scenario"));

    private static LoadedScenario Load(
        string text,
        string file,
        string? folder,
        IReadOnlyList<Override> overrides,
        Faults faults
    )
    {
        var json = JsonFile.ParseObject(text, file);
        if (int.TryParse(JsonFile.ScalarText(json["format"]), out var format) && format > Scenario.CurrentFormat)
        {
            throw new InputException([
                new Fault(
                    new Origin(file),
                    "format",
                    $"expected {Scenario.CurrentFormat}, found {format}; it needs a newer FreightMarket"
                ),
            ]);
        }

        var scenario = new Binder(faults, folder).Bind<Scenario>(json, new Origin(file), overrides);
        if (
            faults.IsUnreadable(scenario, nameof(scenario.Travel))
            || faults.IsUnreadable(scenario.Travel, nameof(scenario.Travel.Metric))
        )
        {
            // Without a metric, no location can be judged.
            faults.ThrowIfAny();
        }

        if (scenario.Travel.Metric == TravelMetric.Network)
        {
            var travel = faults.Catch(() =>
                scenario.Travel.Osm is null
                    ? NetworkLoader.Load(scenario.Travel, folder, faults)
                    : StreetLoader.Load(scenario, folder, faults)
            ) ?? throw new InputException(faults.Errors);
            faults.Remember(travel, faults.OriginOf(scenario.Travel));
            scenario = scenario with { Travel = travel };
        }

        new ScenarioValidator(scenario, new Validation(faults, Geography.Of(scenario))).Validate();
        faults.ThrowIfAny();
        return new LoadedScenario(
            CityScenario.Complete(scenario, faults),
            [.. faults.Warnings.Distinct()],
            faults.Files
        );
    }
}
