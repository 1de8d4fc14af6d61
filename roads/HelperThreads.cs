using System.Collections.Concurrent;

namespace FreightMarket.Roads;

/// <summary>
/// One thread for each core, on which <see cref="Workers"/> get help. The runtime's thread pool thus stays free to
/// answer calls and probes. A thread that waits for help does the work itself if no helper has begun it.
/// </summary>
internal sealed class HelperThreads : TaskScheduler
{
    public static readonly HelperThreads Shared = new();

    private readonly BlockingCollection<Task> _queue = [];

    private HelperThreads()
    {
        for (var core = 0; core < Environment.ProcessorCount; core++)
        {
            new Thread(Help) { IsBackground = true, Name = "solver helper" }.UnsafeStart();
        }
    }

    protected override void QueueTask(Task task) => _queue.Add(task);

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => _queue;

    private void Help()
    {
        while (true)
        {
            TryExecuteTask(_queue.Take());
        }
    }
}
