namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// Counts steps of roughly equal length, so that budgets do not depend on the clock, and notices a cancellation.
/// </summary>
internal sealed class Work(CancellationToken cancellation)
{
    public CancellationToken Cancellation => cancellation;

    public long Done { get; private set; }

    public void Add(long steps)
    {
        cancellation.ThrowIfCancellationRequested();
        Done += steps;
    }
}
