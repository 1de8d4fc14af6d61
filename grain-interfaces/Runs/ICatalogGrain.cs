namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>Lists the stored runs and experiments.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    /// <summary>Lists an experiment's runs, or given null, the jobs that users want. The newest come first.</summary>
    [Alias("list")]
    Task<JobList> List(int most, string? experiment);
}

internal sealed record JobList(IReadOnlyList<Job> Jobs);
