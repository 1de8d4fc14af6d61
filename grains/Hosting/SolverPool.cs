using System.Collections.Concurrent;
using System.Diagnostics;

namespace FreightMarket.Grains.Hosting;

/// <summary>
/// A fixed number of threads for solvers, first come first served. They are not the runtime's pool threads, so a silo
/// still answers calls and probes while every core is solving.
/// </summary>
internal sealed class SolverPool : IDisposable
{
    private const int StackBytes = 64 << 20;

    private readonly BlockingCollection<Action> _queue = [];
    private readonly CancellationTokenSource _stopping = new();
    private readonly RunMetrics _metrics;
    private readonly Thread[] _threads;
    private int _busy;

    public SolverPool(SiloProfile profile, RunMetrics metrics)
    {
        _metrics = metrics;
        metrics.ObservePool(profile.Threads, () => _busy, () => _queue.Count);
        _threads =
        [
            .. Enumerable
                .Range(0, profile.Threads)
                .Select(_ => new Thread(Work, StackBytes) { IsBackground = true, Name = "solver" }),
        ];
        foreach (var thread in _threads)
        {
            thread.UnsafeStart();
        }
    }

    /// <summary>
    /// Queues a solver. The stage is a label of the solver-time metric, such as market.tabu, so it must not hold users'
    /// ids.
    /// </summary>
    public Task<T> Run<T>(string stage, Func<CancellationToken, T> solve, CancellationToken cancellation)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _queue.Add(() => Solve(stage, solve, outcome, cancellation), CancellationToken.None);
        return outcome.Task;
    }

    /// <summary>
    /// Cancels the solvers and gives them a moment, since leaving the process under a native solver can crash it.
    /// </summary>
    public void Dispose()
    {
        _stopping.Cancel();
        SpinWait.SpinUntil(() => Volatile.Read(ref _busy) == 0, TimeSpan.FromSeconds(1));
        foreach (var _ in _threads)
        {
            _queue.Add(Retire);
        }
    }

    /// <summary>A marker in the queue: the thread that takes it ends.</summary>
    private static void Retire() { }

    private void Work()
    {
        for (var job = _queue.Take(); job != Retire; job = _queue.Take())
        {
            Interlocked.Increment(ref _busy);
            job();
            Interlocked.Decrement(ref _busy);
        }
    }

    private void Solve<T>(
        string stage,
        Func<CancellationToken, T> solve,
        TaskCompletionSource<T> outcome,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _stopping.Token);
        var start = Stopwatch.GetTimestamp();
        try
        {
            stop.Token.ThrowIfCancellationRequested();
            var value = solve(stop.Token);

            // A solver that was stopped may return the best it had, which is not the repeatable answer.
            stop.Token.ThrowIfCancellationRequested();
            _metrics.Solved(stage, Stopwatch.GetElapsedTime(start));
            outcome.SetResult(value);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            outcome.SetCanceled(stop.Token);
        }
        catch (Exception failure)
        {
            outcome.SetException(failure);
        }
    }
}
