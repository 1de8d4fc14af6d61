using System.Diagnostics;

namespace FreightMarket.Solvers.Retail;

/// <summary>When a search ends: after some iterations, which repeats, or after some seconds, which does not.</summary>
internal sealed record RoutingBudget
{
    private Func<double>? _shareOfTime;
    private long _iterations;

    public int Threads { get; init; } = 1;

    public CancellationToken Cancellation { get; init; }

    public bool IsTimed => _shareOfTime is not null;

    /// <summary>Throws once cancelled, so long loops need only ask this.</summary>
    public bool IsOutOfTime
    {
        get
        {
            Cancellation.ThrowIfCancellationRequested();
            return _shareOfTime?.Invoke() >= 1;
        }
    }

    public static RoutingBudget OfIterations(long iterations) => new() { _iterations = iterations };

    /// <summary>The seconds count from now, on the wall or on the given clock.</summary>
    public static RoutingBudget OfSeconds(double seconds, Func<double>? clock = null)
    {
        clock ??= () => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;
        var start = clock();
        return new RoutingBudget { _shareOfTime = () => (clock() - start) / seconds };
    }

    /// <summary>The share that is spent after so many iterations: 1 or more at the end.</summary>
    public double Spent(long iterations) =>
        _shareOfTime?.Invoke() ?? (iterations >= _iterations ? 1 : (double)iterations / _iterations);

    /// <summary>
    /// About how many iterations there will be in all, if one thread did so many in that share of the budget.
    /// </summary>
    public double Expected(long iterations, double share) =>
        IsTimed ? Threads * iterations / Math.Max(share, 1e-9) : _iterations;

    /// <summary>Does independent tasks on the threads, and gives their answers in order.</summary>
    public T[] Share<T>(int tasks, Func<int, T> work)
    {
        var answers = new T[tasks];
        try
        {
            new Workers(Threads, Cancellation).Share(tasks, (_, task) => answers[task] = work(task));
        }
        catch (AggregateException) when (Cancellation.IsCancellationRequested)
        {
            Cancellation.ThrowIfCancellationRequested();
        }

        return answers;
    }
}
