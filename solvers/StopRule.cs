using System.Diagnostics;

namespace FreightMarket.Solvers;

/// <summary>
/// When a search ends: after some work, which gives the same answer on any machine, or after some seconds, which does
/// not. Each search says what it counts as work, such as iterations. A cancelled search throws instead of ending.
/// </summary>
internal sealed record StopRule
{
    private Func<double>? _shareOfTime;

    private StopRule() { }

    /// <summary>The work allowed; infinite where only the clock or a cancellation stops the search.</summary>
    public double Work { get; private init; } = double.PositiveInfinity;

    /// <summary>The seconds allowed, for a solver that keeps its own clock; null if the rule is not timed.</summary>
    public double? Seconds { get; private init; }

    public CancellationToken Cancellation { get; private init; }

    public bool IsTimed => _shareOfTime is not null;

    /// <summary>Throws once cancelled, so a loop that counts no work need only ask this.</summary>
    public bool IsOutOfTime
    {
        get
        {
            Cancellation.ThrowIfCancellationRequested();
            return _shareOfTime?.Invoke() >= 1;
        }
    }

    /// <summary>For a method that ends by itself.</summary>
    public static StopRule WhenDone(CancellationToken cancellation = default) => new() { Cancellation = cancellation };

    public static StopRule AfterWork(double work, CancellationToken cancellation = default) =>
        new() { Work = work, Cancellation = cancellation };

    /// <summary>The seconds count from now, on the wall or on the given clock.</summary>
    public static StopRule AfterSeconds(
        double seconds,
        Func<double>? clock = null,
        CancellationToken cancellation = default
    )
    {
        clock ??= () => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;
        var start = clock();
        return new StopRule
        {
            _shareOfTime = () => (clock() - start) / seconds,
            Seconds = seconds,
            Cancellation = cancellation,
        };
    }

    /// <summary>
    /// The share of the rule's work or time that is used up after this much work: 1 or more at the end.
    /// </summary>
    public double Spent(long work)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (_shareOfTime is not null)
        {
            return _shareOfTime();
        }

        return Work > 0 ? work / Work : 1;
    }

    public bool IsReached(long work) => Spent(work) >= 1;
}
