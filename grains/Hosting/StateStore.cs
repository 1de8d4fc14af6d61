using System.Data.Common;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using Orleans.Storage;

namespace FreightMarket.Grains.Hosting;

/// <summary>What Orleans' storage interface cannot do: look across grains.</summary>
internal interface IStateTable
{
    /// <summary>How many statements the database usefully runs at once.</summary>
    int Connections { get; }

    /// <summary>The stored runs and experiments, the last changed first.</summary>
    Task<IReadOnlyList<Job>> ListJobs(int most, bool withRunsOfExperiments);

    /// <summary>Deletes the state of every grain whose key is the job's id, a slash, and more.</summary>
    Task DeleteWorkOf(string job);
}

/// <summary>
/// What a slot stores: JSON without type names, and its format so that a later release can migrate it.
/// </summary>
internal sealed class Stored<T>
{
    public int Format { get; init; } = StateStore.Format;

    public T? State { get; init; }
}

/// <summary>The activation no longer knows what is stored, and must make way for a fresh one.</summary>
internal sealed class StateLostException(Exception cause) : Exception(cause.Message, cause);

/// <summary>
/// Grain state in named slots, so that a large slice or a finished round is written once and not with every change.
/// </summary>
internal sealed class StateStore(IGrainStorage storage, IStateTable table, RunMetrics metrics) : IDisposable
{
    public const int Format = 1;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    // SQLite answers a second writer by sleeping 150 ms; queueing here is far quicker.
    private readonly SemaphoreSlim _connections = new(table.Connections);

    public Slot<T> Slot<T>(string key, string name, CancellationToken cancellation)
        where T : class => new(this, GrainId.Create("state", key), name, cancellation);

    public Task DeleteWorkOf(string job, CancellationToken cancellation) =>
        Persist(() => table.DeleteWorkOf(job), cancellation);

    public Task Read<T>(GrainId id, string name, IGrainState<T> state, CancellationToken cancellation) =>
        Persist(() => storage.ReadStateAsync(name, id, state), cancellation);

    public Task Write<T>(GrainId id, string name, IGrainState<T> state, CancellationToken cancellation)
    {
        metrics.Wrote();
        return Persist(() => storage.WriteStateAsync(name, id, state), cancellation);
    }

    public void Dispose() => _connections.Dispose();

    /// <summary>Waits out a database restart, so that a finished solver step is not thrown away.</summary>
    private async Task Persist(Func<Task> statement, CancellationToken cancellation)
    {
        // Off the grain's scheduler: SQLite blocks, and so does the JSON of a large state.
        while (!await Task.Run(() => Try(statement, cancellation), cancellation))
        {
            await Task.Delay(Pause, cancellation);
        }
    }

    private async Task<bool> Try(Func<Task> statement, CancellationToken cancellation)
    {
        await _connections.WaitAsync(cancellation);
        try
        {
            await statement();
            return true;
        }
        catch (InconsistentStateException conflict)
        {
            // Another activation wrote, or our own write committed without our hearing of it.
            throw new StateLostException(conflict);
        }
        catch (Exception failure)
            when (failure is DbException { IsTransient: true } or TimeoutException or System.Net.Sockets.SocketException
            )
        {
            return false;
        }
        catch (DbException failure)
        {
            throw new RunFailedException($"the run's state cannot be read or stored: {failure.Message}");
        }
        finally
        {
            _connections.Release();
        }
    }
}

/// <summary>One stored value. It is read once; a write fails if someone else has written since.</summary>
internal sealed class Slot<T>(StateStore store, GrainId id, string name, CancellationToken cancellation)
    where T : class
{
    private GrainState<Stored<T>>? _known;

    public async Task<T?> Read()
    {
        if (_known is null)
        {
            var state = new GrainState<Stored<T>>();
            await store.Read(id, name, state, cancellation);
            _known ??= state;
        }

        return _known.State?.State;
    }

    public async Task Write(T value)
    {
        await Read();
        var next = new GrainState<Stored<T>>(new Stored<T> { State = value }, _known!.ETag);
        await store.Write(id, name, next, cancellation);
        _known = next;
    }

    /// <summary>The stored value, which is first made and stored if there is none.</summary>
    public async Task<T> Once(Func<Task<T>> make)
    {
        if (await Read() is not { } value)
        {
            await Write(value = await make());
        }

        return value;
    }

    public Task WriteOnce(T value) => Once(() => Task.FromResult(value));
}
