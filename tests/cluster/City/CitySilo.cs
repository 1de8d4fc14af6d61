namespace FreightMarket.ClusterTests.City;

/// <summary>One silo for all the runs of a test class.</summary>
public sealed class CitySilo : IAsyncLifetime
{
    private TestSilos _silos;

    public async ValueTask InitializeAsync() => _silos = await TestSilos.Start();

    public ValueTask DisposeAsync() => _silos.DisposeAsync();

    internal async Task<Reports.FinishedRun> Run(string json, params string[] overrides)
    {
        var scenario = ScenarioReader.Parse(json, overrides).Scenario;
        return new(scenario, await _silos.Run(scenario));
    }
}
