using FreightMarket.GrainInterfaces.Experiments;

namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>A run or an experiment: work that goes on when whoever asked for it leaves.</summary>
[Alias("job")]
internal interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Answers at once.</summary>
    [Alias("status")]
    Task<JobStatus> Status(long afterSerial);

    /// <summary>
    /// Waits a moment for progress after the serial, or for the end. It also resumes interrupted work.
    /// </summary>
    [Alias("watch")]
    Task<JobStatus> Watch(long afterSerial);

    [Alias("cancel")]
    Task<JobStatus> Cancel();
}

/// <summary>One scenario, seed and version; its key is their <see cref="Fingerprint"/>.</summary>
[Alias("run")]
internal interface IRunGrain : IJobGrain
{
    /// <summary>Starts the run, unless it is running or done. One that failed or was cancelled starts over.</summary>
    [Alias("submit")]
    Task<Reply<Nothing>> Submit(Submission submission);

    [Alias("report")]
    Task Report(Progress progress);

    [Alias("scenario")]
    Task<Reply<Scenario>> Scenario();

    [Alias("result")]
    Task<Reply<RunResult>> Result();
}

internal sealed record Submission(Scenario Scenario, string? Experiment = null);

/// <summary>Lists what is stored.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    /// <summary>The newest first.</summary>
    [Alias("list")]
    Task<JobList> List(int most, bool withRunsOfExperiments);
}

internal sealed record JobList(IReadOnlyList<Job> Jobs);

internal static class Jobs
{
    public static IJobGrain Job(this IGrainFactory grains, string id) =>
        id.StartsWith(Fingerprint.ExperimentPrefix, StringComparison.Ordinal)
            ? grains.GetGrain<IExperimentGrain>(id)
            : grains.GetGrain<IRunGrain>(id);
}
