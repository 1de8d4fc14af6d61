using FreightMarket.Engine;

namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>A run or an experiment. Its work goes on after the client that submitted it has left.</summary>
[Alias("job")]
internal interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Answers at once, with as many rounds as fit in one reply.</summary>
    [Alias("status")]
    Task<JobStatus> Status(long afterSerial);

    /// <summary>
    /// Waits a moment for a report after the given serial number, or for the job's end. The rounds come without their
    /// tables. Watching also resumes interrupted work.
    /// </summary>
    [Alias("watch")]
    Task<JobStatus> Watch(long afterSerial);

    /// <summary>Stops the job, with those of its runs that no other job waits for.</summary>
    [Alias("cancel")]
    Task<Reply<Nothing>> Cancel();

    /// <summary>Stops the job and removes all of its state, with those of its runs that no other job wants.</summary>
    [Alias("delete")]
    Task<Reply<Nothing>> Delete();

    /// <summary>An experiment lets go of this run, which is cancelled or deleted if no other job wants it.</summary>
    [Alias("release")]
    Task<Reply<Nothing>> Release(string experiment, bool deletes);
}
