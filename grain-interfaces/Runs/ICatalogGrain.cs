namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>Lists what is stored.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    /// <summary>Lists runs and experiments, the newest first.</summary>
    [Alias("list")]
    Task<JobList> List(int most, bool withRunsOfExperiments);
}

/// <summary>The answer of <see cref="ICatalogGrain.List"/>.</summary>
internal sealed record JobList(IReadOnlyList<Job> Jobs);
