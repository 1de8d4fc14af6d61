using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>One scenario, seed and version; its key is their <see cref="Fingerprint"/>.</summary>
[Alias("run")]
internal interface IRunGrain : IJobGrain
{
    /// <summary>
    /// Starts the run, unless it is running or done. One that failed or was cancelled starts over, and so does a
    /// finished one in which a user's program bids, since that may have changed.
    /// </summary>
    [Alias("submit")]
    Task<Reply<Nothing>> Submit(Submission submission);

    [Alias("report")]
    Task Report(ProgressBatch batch);

    [Alias("scenario")]
    Task<Reply<PackedScenario>> Scenario();

    [Alias("result")]
    Task<Reply<StoredValue<RunResult>>> Result();
}

/// <summary>A scenario to run, and the id of the experiment that asks for it, if one does.</summary>
internal sealed record Submission(PackedScenario Scenario, string? Experiment = null, bool HasAgents = false);

/// <summary>Finished rounds, in order.</summary>
internal sealed record ProgressBatch(IReadOnlyList<Progress> Rounds);
