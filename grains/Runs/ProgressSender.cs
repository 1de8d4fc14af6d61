using FreightMarket.Engine;

namespace FreightMarket.Grains.Runs;

/// <summary>Reports rounds without holding them up. Rounds that end in quick succession share a message.</summary>
internal sealed class ProgressSender(RunContext run)
{
    private static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(50);

    private readonly List<Progress> _waiting = [];
    private readonly TaskCompletionSource _finishing = new();
    private Task _sending = Task.CompletedTask;

    public void Add(Progress progress)
    {
        _waiting.Add(progress);
        if (_sending.IsCompletedSuccessfully)
        {
            _sending = SendAll();
        }
    }

    /// <summary>Returns a task that ends when all reports have been sent.</summary>
    public Task Finish()
    {
        _finishing.SetResult();
        return _sending;
    }

    private async Task SendAll()
    {
        while (_waiting.Count > 0)
        {
            Progress[] batch = [.. _waiting];
            _waiting.Clear();
            await run.Report(batch);
            await Task.WhenAny(_finishing.Task, Task.Delay(Spacing));
        }
    }
}
