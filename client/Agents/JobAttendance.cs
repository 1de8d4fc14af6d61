using FreightMarket.Client.Runs;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.GrainInterfaces.Runs;

namespace FreightMarket.Client.Agents;

/// <summary>Keeps a <see cref="RunAttendant"/> at each run of a job, for as long as that run goes on.</summary>
internal sealed class JobAttendance(IGrainFactory grains, AgentCommands commands, string jobId)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<string, CancellationTokenSource> _attended = [];
    private readonly List<Task> _attendants = [];

    /// <summary>Attends the job until <paramref name="following"/> ends, and then until every program has.</summary>
    public async Task<Job> During(Task<Job> following, CancellationToken cancellation)
    {
        var caller = new Caller(Connection.Patience, cancellation);
        try
        {
            while (!following.IsCompleted)
            {
                await Update(caller);
                await Task.WhenAny(following, Task.Delay(Pause, cancellation));
                if (_attendants.Find(attendant => attendant.IsFaulted) is { } failed)
                {
                    await failed;
                }

                _attendants.RemoveAll(attendant => attendant.IsCanceled);
            }

            return await following;
        }
        finally
        {
            Dismiss([.. _attended.Keys]);
            await Task.WhenAll(_attendants).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task Update(Caller caller)
    {
        var runs = jobId.StartsWith(Fingerprint.ExperimentPrefix, StringComparison.Ordinal)
            ? (await caller.Call(grains.GetGrain<IExperimentGrain>(jobId).RunsInFlight)).All
            : [jobId];
        Dismiss([.. _attended.Keys.Except(runs)]);
        foreach (var run in runs.Where(run => !_attended.ContainsKey(run)))
        {
            if ((await caller.Call(() => grains.Job(run).Status(long.MaxValue))).Job is { State: JobState.Running } job)
            {
                var stop = _attended[run] = CancellationTokenSource.CreateLinkedTokenSource(caller.Cancellation);
                var desk = grains.GetGrain<IAgentDeskGrain>(run);
                var attendant = new RunAttendant(desk, commands, new Caller(Connection.Patience, stop.Token));
                _attendants.Add(attendant.Attend(job.Attempt));
            }
        }
    }

    private void Dismiss(string[] runs)
    {
        foreach (var run in runs)
        {
            _attended.Remove(run, out var stop);
            stop!.Cancel();
            stop.Dispose();
        }
    }
}
