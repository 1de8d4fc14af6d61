namespace FreightMarket.Solvers;

/// <summary>
/// The work that the parts of one search have done together, in steps of roughly equal length. Counting also notices
/// a cancellation, so inner loops need no other check.
/// </summary>
internal sealed class WorkCounter(StopRule stop)
{
    public CancellationToken Cancellation { get; } = stop.Cancellation;

    public long Done { get; private set; }

    /// <summary>The share of the stop rule's work or time that is used up: 1 or more at the end.</summary>
    public double Spent => stop.Spent(Done);

    /// <summary>For a method that ends by itself.</summary>
    public static WorkCounter Unlimited(CancellationToken cancellation = default) =>
        new(StopRule.WhenDone(cancellation));

    public void Add(long steps)
    {
        Cancellation.ThrowIfCancellationRequested();
        Done += steps;
    }
}
