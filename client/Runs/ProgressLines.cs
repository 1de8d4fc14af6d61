using FreightMarket.Engine;

namespace FreightMarket.Client.Runs;

/// <summary>
/// A log's lines while a job runs: one for each round or run. Of many days it shows the first, one in each
/// tenth, and any that ends a long silence. A trade round without a deal gets no line.
/// </summary>
internal sealed class ProgressLines(TimeProvider clock)
{
    private const int Parts = 10;
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    private int? _partShown;
    private long _shownAt;

    /// <summary>Null for a report that gets no line.</summary>
    public string? Of(Progress progress)
    {
        var isShown = progress is { DayNumber: { } day, Days: { } days } ? IsDue(day, days) : !progress.IsIdle;
        return isShown ? $"{progress.Step()}: {progress.Text}" : null;
    }

    private bool IsDue(int day, int days)
    {
        var part = Parts * day / days;
        if (part == _partShown && clock.GetElapsedTime(_shownAt) < LongestSilence)
        {
            return false;
        }

        _partShown = part;
        _shownAt = clock.GetTimestamp();
        return true;
    }
}
