namespace FreightMarket.Roads;

/// <summary>
/// The threads that a solver or a search of the roads may use, and the token that cancels their work.
/// </summary>
internal sealed record Workers(int Threads = 1, CancellationToken Cancellation = default)
{
    public static readonly Workers AllCores = new(Environment.ProcessorCount);

    /// <summary>
    /// Calls <paramref name="work"/> with a thread's number and an item, once for each item. Which thread takes it
    /// varies.
    /// </summary>
    public void Share(int items, Action<int, int> work)
    {
        var taken = -1;
        var threads = Math.Min(Threads, items);
        if (threads > 1)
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
            while (!Cancellation.IsCancellationRequested)
            {
                var item = Interlocked.Increment(ref taken);
                if (item >= items)
                {
                    return;
                }

                work(thread, item);
            }
        }
    }

    /// <summary>Does independent tasks on the threads, and returns their answers in the tasks' order.</summary>
    public T[] Map<T>(int tasks, Func<int, T> work)
    {
        var answers = new T[tasks];
        try
        {
            Share(tasks, (_, task) => answers[task] = work(task));
        }
        catch (AggregateException) when (Cancellation.IsCancellationRequested)
        {
            // Tasks that were cancelled on several threads show as one cancellation, not as a failure.
            Cancellation.ThrowIfCancellationRequested();
        }

        return answers;
    }
}
