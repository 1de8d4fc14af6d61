namespace FreightMarket.Solvers;

/// <summary>The threads that a solver may use, and its way to be stopped.</summary>
internal sealed record Workers(int Threads = 1, CancellationToken Cancellation = default)
{
    /// <summary>
    /// Calls <paramref name="work"/> with a thread's number and an item, once for each item. Which thread takes it
    /// varies.
    /// </summary>
    public void Share(int items, Action<int, int> work)
    {
        var taken = -1;
        if (Math.Min(Threads, items) is > 1 and var threads)
        {
            Parallel.For(0, threads, Take);
        }
        else
        {
            Take(0);
        }

        Cancellation.ThrowIfCancellationRequested();

        void Take(int thread)
        {
            while (
                !Cancellation.IsCancellationRequested && Interlocked.Increment(ref taken) is var item && item < items
            )
            {
                work(thread, item);
            }
        }
    }
}
