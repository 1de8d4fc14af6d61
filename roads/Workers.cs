namespace FreightMarket.Roads;

/// <summary>
/// The threads that a solver or a search of the roads may use, and the token that cancels their work.
/// </summary>
internal sealed record Workers(int Threads = 1, CancellationToken Cancellation = default)
{
    private static readonly AsyncLocal<Workers?> Given = new();

    /// <summary>
    /// The workers of the code that is running. Drives are found on demand, deep inside solvers and checks, so the
    /// limit travels with the flow of control. A solver pool sets it. Where nobody has, all cores are used.
    /// </summary>
    public static Workers Current
    {
        get => Given.Value ?? new Workers(Environment.ProcessorCount);
        set => Given.Value = value;
    }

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
            Parallel.For(0, threads, new ParallelOptions { TaskScheduler = HelperThreads.Shared }, Take);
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
