namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>Lists the stored runs and experiments.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    /// <summary>Lists runs and experiments, the newest first.</summary>
    [Alias("list")]
    Task<JobList> List(int most, bool withRunsOfExperiments);
}

internal sealed record JobList(IReadOnlyList<Job> Jobs);
