namespace FreightMarket.Reports.Pages.Panels;

/// <summary>Estimates with their intervals. Those that are differences get a line at 0.</summary>
internal sealed record IntervalsPanel(string Title, string Unit, bool AreDifferences, IReadOnlyList<Interval> Rows)
    : Panel(Title)
{
    internal override bool IsEmpty => Rows.Count == 0;

    public static IntervalsPanel Of(
        string title,
        string unit,
        bool areDifferences,
        IEnumerable<Interval> intervals,
        int most = MostRows
    )
    {
        var (rows, omitted) = First(intervals, most);
        return new(title, unit, areDifferences, rows) { Omitted = omitted };
    }
}

/// <summary>
/// A mean with its 95% interval. <paramref name="Margin"/> is half of the interval; a single run has none.
/// </summary>
internal sealed record Interval(string Label, double Mean, double? Margin, int Runs);
