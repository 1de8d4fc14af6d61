using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>This part of the class stores how a job ended, and removes what it leaves behind.</summary>
internal abstract partial class JobGrain
{
    private bool _isFailureUnstored;
    private Task<Nothing>? _restoringRounds;

    /// <summary>The running job, from when its end is decided until it has been tidied up after.</summary>
    private Job? _ending;

    /// <summary>Watchers hear of the end last, since a command that hosts the silo exits when it does.</summary>
    private Job? Watched => _ending ?? _job;

    private StateEntry<KeptRounds> RoundsEntry => field ??= Entry<KeptRounds>("rounds");

    /// <summary>Stops what the work left behind when it, or any run of it, failed or was cancelled.</summary>
    protected abstract Task Abandon(Job job);

    protected virtual void OnEnded(Job job) { }

    private Task<Nothing> End(Job outcome) => Change(() => EndEvenIfRefused(outcome));

    /// <summary>Cancels the job. Of an ended job, it finishes any tidying that a killed silo left half done.</summary>
    private async Task Stop()
    {
        await StoreFailure();
        if (_job is { State: JobState.Running } job)
        {
            await EndNow(job with { State = JobState.Cancelled });
        }
        else
        {
            await TidyUp();
        }
    }

    private async Task EndEvenIfRefused(Job outcome)
    {
        try
        {
            await EndNow(outcome);
        }
        catch (RunFailedException)
        {
            // The database refuses more. Watchers are still told of the end, and a reminder tidies up later.
        }
    }

    /// <summary>
    /// Stores the outcome and tidies up, unless that attempt has already ended. It throws if the database refuses
    /// either. Call it only within <see cref="Change"/>.
    /// </summary>
    private async Task EndNow(Job outcome)
    {
        if (_job is not { State: JobState.Running } running || running.Attempt != outcome.Attempt)
        {
            return;
        }

        _working?.Cancel();

        // A submission whose caller has left must not stand in for the one that would start the job over.
        foreach (var (asker, _) in _starting.Where(start => start.Value.IsCompleted).ToList())
        {
            _starting.Remove(asker);
        }

        var ended = running with
        {
            State = outcome.State,
            Figures = outcome.Figures,
            Failure = outcome.Failure,
            Ended = DateTimeOffset.UtcNow,
            Host = Environment.MachineName,
            Wait = null,
        };
        _ending = running;
        try
        {
            await StoreEnd(ended);
            await TidyUp();
            await KeepRounds();
        }
        finally
        {
            _working?.Dispose();
            _working = null;
            _ending = null;
            DelayDeactivation(_isFailureUnstored ? WhileWorking : TimeSpan.Zero);
            WakeWatchers();
        }
    }

    private async Task StoreEnd(Job ended)
    {
        try
        {
            await Save(ended);
        }
        catch (RunFailedException refusal)
        {
            // A full disk cannot store the failure either.
            _job = ended with { State = JobState.Failed, Failure = ended.Failure ?? refusal.Message, Figures = [] };
            _isFailureUnstored = true;
            StoreFailureOnceThereIsRoom().Ignore();
            throw;
        }
        finally
        {
            if (_job is { State: not JobState.Running } job)
            {
                OnEnded(job);
            }
        }
    }

    /// <summary>Until its failure is stored, the job is listed as running.</summary>
    private async Task StoreFailureOnceThereIsRoom()
    {
        while (_isFailureUnstored)
        {
            await Task.Delay(ReminderPeriod, Stopping);
            try
            {
                await Change(StoreFailure);
            }
            catch (RunFailedException)
            {
                // The disk is still full, and the store has logged that.
            }
        }
    }

    private async Task StoreFailure()
    {
        if (_isFailureUnstored)
        {
            await Save(_job!);
            DelayDeactivation(TimeSpan.Zero);
            await TidyUp();
            await KeepRounds();
        }
    }

    /// <summary>Tidies up unless the job has started over. Call it only within <see cref="Change"/>.</summary>
    private Task TidyUpAgain() =>
        _job is { State: JobState.Running } || _isFailureUnstored ? Task.CompletedTask : TidyUp();

    /// <summary>
    /// Removes what an ended job leaves behind. The reminder goes last, so that the removal is tried again if the
    /// silo fails halfway.
    /// </summary>
    private async Task TidyUp()
    {
        if (_job is { } job && !job.HasSucceeded())
        {
            await Abandon(job);
        }

        await Silo.Store.DeleteWorkOf(Key, Stopping);
        if (
            Silo.Profile.IsClustered
            && _job?.IsWantedBy(null) != false
            && await this.GetReminder(ReminderName) is { } reminder
        )
        {
            await this.UnregisterReminder(reminder);
        }
    }

    /// <summary>A job that failed or was cancelled has no result, so only its rounds show how far it came.</summary>
    private async Task KeepRounds()
    {
        if (_job is { State: JobState.Failed or JobState.Cancelled } job && _progress.All() is [_, ..] rounds)
        {
            var stored = await Silo.Store.Values.Pack(Key, new ProgressBatch(rounds), Stopping);
            await RoundsEntry.Write(new KeptRounds(job.Attempt, stored));
        }
    }

    private async Task<Nothing> RestoreRounds()
    {
        if (await RoundsEntry.Read() is { } kept && kept.Attempt == _job?.Attempt)
        {
            var batch = await Silo.Store.Values.Open(kept.Rounds, Stopping);

            // The job may have started over meanwhile.
            if (kept.Attempt == _job?.Attempt)
            {
                _progress.Restore(batch.Rounds);
            }
        }

        return Nothing.Value;
    }

    private sealed record KeptRounds(int Attempt, StoredValue<ProgressBatch> Rounds);
}
