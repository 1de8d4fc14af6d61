namespace FreightMarket.Solvers;

/// <summary>
/// The few moments at which the use of a resource can peak: one for each largest set of periods that overlap. A count
/// that holds at these moments holds always.
/// </summary>
internal sealed class PeakMoments
{
    private readonly double[] _times;

    public PeakMoments(IEnumerable<(double Start, double End)> periods)
    {
        var edges = periods
            .Where(period => Close(period.End) > period.Start)
            .SelectMany(period => new[] { (Time: period.Start, Opens: true), (Time: Close(period.End), Opens: false) })
            .Order()
            .ToArray();
        _times =
        [
            .. edges
                .Zip(edges.Skip(1))
                .Where(pair => pair.First.Opens && !pair.Second.Opens)
                .Select(pair => pair.First.Time),
        ];
    }

    public int Count => _times.Length;

    public double this[int index] => _times[index];

    /// <summary>The first moment at or after the time, or else the last. There must be one.</summary>
    public int From(double time) => Math.Min(Before(time), Count - 1);

    /// <summary>The moments within one of the periods.</summary>
    public (int First, int Count) Within(double start, double end)
    {
        var first = Before(start);
        return (first, Math.Max(0, Before(Close(end)) - first));
    }

    // A vehicle that is back a rounding error after the next one leaves is back in time.
    private static double Close(double end) => end - Limits.Slack;

    private int Before(double time)
    {
        var index = Array.BinarySearch(_times, time);
        return index < 0 ? ~index : index;
    }
}
