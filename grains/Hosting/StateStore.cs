using System.Data.Common;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Values;
using Microsoft.Extensions.Logging;
using Orleans.Storage;

namespace FreightMarket.Grains.Hosting;

/// <summary>
/// Stores grain state in named entries, so that a large input or a finished round is written only once.
/// </summary>
internal sealed partial class StateStore(
    IGrainStorage storage,
    IStateTable table,
    RunMetrics metrics,
    ILogger<StateStore> log
) : IDisposable
{
    public const int Format = 2;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    // SQLite answers a second writer by sleeping 150 ms; queueing here is far quicker.
    private readonly SemaphoreSlim _connections = new(table.Connections);
    private ValueStore? _values;

    public ValueStore Values => LazyInitializer.EnsureInitialized(ref _values, () => new(table, Persist));

    public StateEntry<T> Entry<T>(string key, string name, CancellationToken cancellation)
        where T : class => new(this, GrainId.Create("state", key), name, cancellation);

    public Task DeleteWorkOf(string job, CancellationToken cancellation) =>
        Persist(() => table.DeleteWorkOf(job), cancellation);

    public Task DeleteJob(string job, CancellationToken cancellation) =>
        Persist(() => table.DeleteJob(job), cancellation);

    /// <summary>The runs that the experiment has asked for.</summary>
    public async Task<IReadOnlyList<Job>> RunsOf(string experiment, CancellationToken cancellation)
    {
        IReadOnlyList<Job> runs = [];
        await Persist(async () => runs = await table.RunsOf(experiment, int.MaxValue), cancellation);
        return runs;
    }

    public Task Read<T>(GrainId id, string name, IGrainState<T> state, CancellationToken cancellation) =>
        Persist(() => storage.ReadStateAsync(name, id, state), cancellation);

    public Task Write<T>(GrainId id, string name, IGrainState<T> state, CancellationToken cancellation)
    {
        metrics.Wrote();
        return Persist(() => storage.WriteStateAsync(name, id, state), cancellation);
    }

    public void Dispose() => _connections.Dispose();

    [LoggerMessage(LogLevel.Error, "State cannot be read or stored: {Reason}")]
    private static partial void LogRefusal(ILogger log, string reason);

    /// <summary>Waits out a database restart, so that a finished solver step is not thrown away.</summary>
    private async Task Persist(Func<Task> statement, CancellationToken cancellation)
    {
        // This runs off the grain's scheduler, because SQLite blocks, and so does the JSON of a large state.
        while (!await Task.Run(() => Try(statement, cancellation), cancellation))
        {
            await Task.Delay(Pause, cancellation);
        }
    }

    /// <summary>Returns false if the database is away, and the statement should be tried again.</summary>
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
            throw new StateLostException(conflict.Message, conflict);
        }
        catch (Exception failure) when (Outage.Is(failure))
        {
            metrics.StateFailed(StateFailure.Outage);
            return false;
        }
        catch (DbException failure)
        {
            metrics.StateFailed(Outage.IsDiskFull(failure) ? StateFailure.Full : StateFailure.Refused);
            LogRefusal(log, Outage.Reason(failure));
            throw new RunFailedException($"the run's state cannot be read or stored: {Outage.Reason(failure)}");
        }
        finally
        {
            _connections.Release();
        }
    }
}
