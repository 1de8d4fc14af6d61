using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;

namespace FreightMarket.Grains.Runs;

/// <summary>This part of the class keeps a run alive while any experiment or user wants it.</summary>
internal abstract partial class JobGrain
{
    public Task<Reply<Nothing>> Release(string experiment, bool deletes) =>
        ReplyWith(Change(() => deletes ? Disown(experiment) : Withdraw(experiment)));

    /// <summary>Notes that the experiment no longer waits for the run, and cancels it if nobody else does.</summary>
    private async Task Withdraw(string experiment)
    {
        // The experiment may end only after this run's end is stored, since no reminder would store it later.
        await StoreFailure();

        // The experiment may not have heard that its submission was taken, and its next one must count as new.
        _starting.Remove(experiment);
        if (_job is not { State: JobState.Running } job || !job.AwaitedBy().Contains(experiment))
        {
            return;
        }

        if (job.AwaitedBy().Length > 1)
        {
            await Save(job.Without(experiment));
        }
        else
        {
            // A cancelled run stays with the experiment, so that it is deleted with it.
            await EndNow(job with { State = JobState.Cancelled });
        }
    }

    /// <summary>Takes the run from an experiment that is being deleted, and deletes it if no other wants it.</summary>
    private async Task Disown(string experiment)
    {
        if (_job?.WantedBy() is [var only] && only == experiment)
        {
            await Erase();
            return;
        }

        await Withdraw(experiment);
        if (_job is { } job && job.IsWantedBy(experiment))
        {
            await Save(job.Without(experiment));
        }
    }

    /// <summary>Notes that an experiment, or else a user, wants a job that was started for another.</summary>
    private async Task Share(Job job, string? experiment, RunRole? role)
    {
        if (job.AwaitedBy().Contains(experiment))
        {
            return;
        }

        if (job.State == JobState.Running)
        {
            await Remind(experiment);
        }

        await Save(job.With(experiment, role));
    }

    /// <summary>An experiment resumes its own runs, so only a job that a user wants needs a reminder.</summary>
    private Task Remind(string? experiment) =>
        Silo.Profile.IsClustered && experiment is null
            ? Silo.Caller(Stopping)
                .Call(() => this.RegisterOrUpdateReminder(ReminderName, ReminderPeriod, ReminderPeriod))
            : Task.CompletedTask;
}
