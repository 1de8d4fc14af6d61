namespace FreightMarket.GrainInterfaces.Values;

/// <summary>A scenario whose matrix or roads are stored separately, so that an experiment's runs share them.</summary>
internal sealed record PackedScenario(string Name, StoredValue<Scenario> Rest, StoredValue<TravelSettings> Travel)
{
    public static async Task<PackedScenario> Of(Caller caller, string owner, Scenario scenario)
    {
        var rest = scenario with { Travel = new TravelSettings { Metric = scenario.Travel.Metric } };
        return new(scenario.Name, await caller.Pack(owner, rest), await caller.Pack(owner, scenario.Travel));
    }

    public async Task<Scenario> Open(Caller caller) =>
        await caller.Open(Rest) with
        {
            Travel = await caller.Open(Travel),
        };

    public IEnumerable<string> Hashes() => [.. Rest.Manifest?.Hashes() ?? [], .. Travel.Manifest?.Hashes() ?? []];
}
