using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// The life of a run or an experiment: submitted, running, ended. On a cluster a reminder brings it back after its silo
/// is lost, whether or not anyone is watching. Its subclasses are reentrant, so that many can watch at once.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Nothing here has a timer or a wait handle."
)]
internal abstract partial class JobGrain(SiloServices silo) : WorkerGrain(silo), IJobGrain, IRemindable
{
    /// <summary>Runs and experiments share this name, so that <see cref="CatalogGrain"/> lists both.</summary>
    public const string EntryName = "job";

    public static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(3);

    private const string ReminderName = "resume";

    private static readonly TimeSpan WhileWorking = TimeSpan.FromDays(365);

    private readonly SemaphoreSlim _changing = new(1);
    private readonly RecentProgress _progress = new();

    /// <summary>The submissions whose callers have not heard of their end, by experiment, or by "" for users.</summary>
    private readonly Dictionary<string, Task<Nothing>> _starting = [];

    private TaskCompletionSource _news = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private CancellationTokenSource? _working;
    private Job? _job;
    private Task<Nothing>? _cancelling;
    private Task<Nothing>? _tidying;

    private StateEntry<Job> JobEntry => field ??= Silo.Store.Entry<Job>(Key, EntryName, Stopping);

    private Task<Nothing> Loading => field ??= ReadJob();

    public async Task<JobStatus> Status(long afterSerial)
    {
        await Load();
        DeactivateIfStale().Ignore();
        if (afterSerial < long.MaxValue && _job is { State: JobState.Failed or JobState.Cancelled })
        {
            await Load(_restoringRounds = _restoringRounds is { IsFaulted: false } begun ? begun : RestoreRounds());
        }

        return _progress.InFull(_job, afterSerial);
    }

    public async Task<JobStatus> Watch(long afterSerial)
    {
        await Load();
        Resume();
        var moment = Task.Delay(Moment, Stopping);
        while (Watched is { State: JobState.Running } && !_progress.HasAnyAfter(afterSerial) && !moment.IsCompleted)
        {
            await Task.WhenAny(_news.Task, moment);
        }

        return _progress.InShort(Watched, afterSerial);
    }

    public Task<Reply<Nothing>> Cancel() => ReplyWith(JoinOrChange(ref _cancelling, Stop));

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        await Load();
        Resume();
        if (_job is not { State: JobState.Running })
        {
            await ReplyWith(JoinOrChange(ref _tidying, TidyUpAgain));
        }
    }

    /// <summary>Does the work, from wherever it was interrupted, and stores its result.</summary>
    protected abstract Task<IReadOnlyList<Figure>> Work(Job job, CancellationToken cancellation);

    /// <summary>Whether the work needs a command that starts users' programs.</summary>
    protected virtual Task<bool> HasPrograms() => Task.FromResult(false);

    /// <summary>Starts the job unless it is running or done.</summary>
    protected async Task<Reply<Nothing>> Start(
        string name,
        string? experiment,
        Func<Task> storeInput,
        Func<Job, bool>? mayRedo = null,
        RunRole? role = null
    )
    {
        var asker = experiment ?? "";
        if (!_starting.TryGetValue(asker, out var starting))
        {
            _starting[asker] = starting = Change(() => Begin(name, experiment, role, storeInput, mayRedo));
        }

        var reply = await ReplyWith(starting);
        if (reply.Done)
        {
            _starting.Remove(asker);
        }

        Resume();
        return reply;
    }

    /// <summary>Reports a finished round to the job's watchers.</summary>
    protected void Announce(Progress progress)
    {
        _progress.Add(progress);
        WakeWatchers();
    }

    /// <summary>Stores whose programs the work waits for, or null once it goes on, so that lists can say so.</summary>
    protected Task NoteWait(ProgramWait? wait, CancellationToken working) =>
        wait?.Since == _job?.Wait?.Since
            ? Task.CompletedTask
            : Change(() => working.IsCancellationRequested ? Task.CompletedTask : Save(_job! with { Wait = wait }));

    /// <summary>Stores the input and a new attempt, or only who has asked if there is nothing to start.</summary>
    private async Task Begin(
        string name,
        string? experiment,
        RunRole? role,
        Func<Task> storeInput,
        Func<Job, bool>? mayRedo
    )
    {
        var staysDone = _job is { State: JobState.Done } done && mayRedo?.Invoke(done) != true;
        if (_job is { State: JobState.Running } || staysDone)
        {
            await Share(_job!, experiment, role);
            return;
        }

        await storeInput();
        await Remind(experiment);
        var job = new Job(Key, name, Silo.Profile.Version, JobState.Running, DateTimeOffset.UtcNow)
        {
            Experiment = experiment,
        };
        _progress.Clear();
        await Save((_job is null ? job : job.After(_job)).With(experiment, role));
    }

    /// <summary>Takes up the work of a running job, unless this activation is already doing it.</summary>
    private void Resume()
    {
        if (_job is { State: JobState.Running } job && _working is null && _ending is null)
        {
            _working = CancellationTokenSource.CreateLinkedTokenSource(Stopping);
            Play(job, _working.Token).Ignore();
        }
    }

    private async Task Play(Job job, CancellationToken cancellation)
    {
        DelayDeactivation(WhileWorking);
        try
        {
            if (job.Version != Silo.Profile.Version)
            {
                if (await HasPrograms())
                {
                    // A command of this version gives the same work another id, so no program would ever answer.
                    throw new RunFailedException(
                        $"release {job.Version} began it, and its programs cannot follow it into this release; "
                            + "give its command again to start a new job"
                    );
                }

                // Half-done work of another version would not give this version's result, so it starts over from its
                // stored input. Nothing would ever ask for the runs of the old version again.
                await Change(async () =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    await Abandon(job);
                    await Save(_job! with { Version = Silo.Profile.Version, Attempt = job.Attempt + 1 });
                    job = _job!;
                });
            }

            if (job.IsInterrupted(Silo.Profile.CommandStarted))
            {
                await Change(() => Save(_job! with { Resumed = DateTimeOffset.UtcNow }));
            }

            await End(job with { State = JobState.Done, Figures = await Work(job, cancellation) });
        }
        catch (Exception failure) when (IsInterruption(failure))
        {
            if (failure is StateLostException || !cancellation.IsCancellationRequested)
            {
                _ = Deactivate(failure);
            }
        }
        catch (Exception failure)
        {
            await End(job with { State = JobState.Failed, Failure = Explain(failure) });
        }
    }

    /// <summary>Changes of state happen one at a time, though calls interleave.</summary>
    private async Task<Nothing> Change(Func<Task> change)
    {
        // This is work and not a call, so it waits for the database however long that takes.
        await Loading;
        await _changing.WaitAsync(Stopping);
        try
        {
            await change();
            return Nothing.Value;
        }
        catch (StateLostException lost)
        {
            _ = Deactivate(lost);
            throw;
        }
        finally
        {
            _changing.Release();
        }
    }

    /// <summary>Joins the change that an earlier call has begun, if it is still under way, or else begins it.</summary>
    private Task<Nothing> JoinOrChange(ref Task<Nothing>? begun, Func<Task> change) =>
        begun is { IsCompleted: false } ? begun : begun = Change(change);

    private async Task Save(Job job)
    {
        await JobEntry.Write(job);
        _job = job;
        _isFailureUnstored = false;
    }

    private Task Load() => Load(Loading);

    private async Task Load(Task<Nothing> reading)
    {
        var reply = await ReplyWith(reading);
        if (reply is not { Done: true, Failure: null })
        {
            throw reply.Done
                ? new InvalidOperationException(reply.Failure)
                : new OrleansException("waiting for the database");
        }
    }

    private async Task<Nothing> ReadJob()
    {
        _job = await JobEntry.Read();
        return Nothing.Value;
    }

    private void WakeWatchers()
    {
        _news.SetResult();
        _news = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
