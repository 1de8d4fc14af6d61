using System.Diagnostics;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.Grains.Runs;

/// <summary>This part of the class stores a job's input and result, rereads the job, and deletes it.</summary>
internal abstract partial class JobGrain
{
    private const string ResultEntry = "packed-result";

    private Task<Nothing>? _deleting;

    /// <summary>The time since the job was compared with its stored state; 0 during a comparison.</summary>
    private readonly Stopwatch _sinceCompared = Stopwatch.StartNew();

    public Task<Reply<Nothing>> Delete() => ReplyWith(JoinOrChange(ref _deleting, Erase));

    /// <summary>Deletes the other jobs that belong to this job.</summary>
    protected virtual Task DeleteParts() => Task.CompletedTask;

    /// <summary>Makes the job an owner of its input's pieces, and fails if any was just deleted.</summary>
    protected async Task Adopt(IEnumerable<string>? hashes)
    {
        if (hashes is null || !await Silo.Store.Values.Adopt(Key, hashes, Stopping))
        {
            throw new RunFailedException($"{Key} was deleted while it was being submitted; give the command again");
        }
    }

    protected async Task<StoredValue<T>> WriteResult<T>(T result, CancellationToken cancellation)
    {
        var stored = await Silo.Store.Values.Pack(Key, result, cancellation);
        cancellation.ThrowIfCancellationRequested();
        await Entry<StoredValue<T>>(ResultEntry).Write(stored);
        return stored;
    }

    protected async Task<StoredValue<T>> ReadResult<T>()
        where T : class =>
        await Entry<StoredValue<T>>(ResultEntry).Read()
        ?? await Silo.Store.Values.Pack(Key, await ReadWhole<T>("result"), Stopping);

    /// <summary>Reads a state entry of format 1, which holds its value whole however large it is.</summary>
    protected async Task<T> ReadWhole<T>(string name)
        where T : class => await Entry<T>(name).Read() ?? throw new RunFailedException($"{Key} has no {name}");

    /// <summary>
    /// Compares an idle job with its stored state, every few seconds at most. Just after a silo is lost, a grain may
    /// have two activations. One that works finds out when it writes, but one that only reports would never find out.
    /// </summary>
    private async Task DeactivateIfStale()
    {
        bool IsIdle() => _working is null && _changing.CurrentCount > 0 && !_isFailureUnstored;
        if (!IsIdle() || _sinceCompared.Elapsed < ReminderPeriod)
        {
            return;
        }

        _sinceCompared.Reset();
        var known = _job;
        try
        {
            var stored = await Silo.Store.Entry<Job>(Key, EntryName, Stopping).Read();
            var differs = (stored?.State, stored?.Attempt) != (known?.State, known?.Attempt);
            if (differs && IsIdle() && ReferenceEquals(known, _job))
            {
                _ = Deactivate(new OperationCanceledException());
            }
        }
        finally
        {
            _sinceCompared.Start();
        }
    }

    /// <summary>Stops the job and removes its state. Call it only within <see cref="Change"/>.</summary>
    private async Task Erase()
    {
        if (_job is { } job)
        {
            // Deleting makes room, so it goes on although a full disk cannot store the end.
            await EndEvenIfRefused(job with { State = JobState.Cancelled });
        }

        await DeleteParts();
        await Silo.Store.DeleteJob(Key, Stopping);

        // All that this activation has read is now out of date, and so is any queued change.
        _job = null;
        _ = Deactivate(new OperationCanceledException());
    }
}
