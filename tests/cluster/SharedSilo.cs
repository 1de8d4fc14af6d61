using FreightMarket.Input;
using FreightMarket.Input.Generating;

namespace FreightMarket.ClusterTests;

/// <summary>One silo for all the runs of a test class. A run that fails its check throws.</summary>
public sealed class SharedSilo : IAsyncLifetime
{
    private TestSilos _silos;

    public async ValueTask InitializeAsync() => _silos = await TestSilos.Start();

    public ValueTask DisposeAsync() => _silos.DisposeAsync();

    internal async Task<Reports.FinishedRun> Run(string json, params string[] overrides)
    {
        var scenario = ScenarioReader.Parse(json, overrides).Scenario;
        return new(scenario, await _silos.Run(scenario));
    }

    internal async Task<RunResult> Run(Scenario scenario, params string[] overrides)
    {
        using var scratch = new Scratch();
        return await _silos.Run(
            ScenarioReader.Read(scratch.Write("scenario.json", ScenarioWriter.Write(scenario)), overrides).Scenario
        );
    }

    internal Task<RunResult> RunShared(string name, params string[] overrides) =>
        _silos.Run(ScenarioReader.Read(Repository.Shared($"scenarios/{name}.json"), overrides).Scenario);
}
