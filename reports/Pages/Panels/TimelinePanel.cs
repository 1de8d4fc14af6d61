namespace FreightMarket.Reports.Pages.Panels;

/// <summary>Rows of periods on a clock.</summary>
internal sealed record TimelinePanel(string Title, IReadOnlyList<LegendKey> Keys, IReadOnlyList<TimelineRow> Rows)
    : Panel(Title)
{
    private const int MostPeriods = 20_000;

    internal override bool IsEmpty => Rows.Count == 0;

    public static TimelinePanel Of(string title, IReadOnlyList<LegendKey> keys, IEnumerable<TimelineRow> all)
    {
        var (rows, omitted) = First(all);
        var periods = 0;
        for (var row = 0; row < rows.Count; row++)
        {
            periods += rows[row].Periods.Count;
            if (periods > MostPeriods)
            {
                var (fitting, notice) = First(rows, Math.Max(1, row));
                return new(title, keys, fitting) { Omitted = notice, Wide = true };
            }
        }

        return new(title, keys, rows) { Omitted = omitted, Wide = true };
    }
}

/// <summary>One row of a timeline. Later periods are drawn over earlier ones.</summary>
internal sealed record TimelineRow(string Label, IReadOnlyList<Period> Periods);

/// <summary>
/// A span of time. <paramref name="Key"/> is a position in the panel's keys. A pale one is drawn taller, as a window
/// around the others.
/// </summary>
internal sealed record Period(int Key, double Start, double End, string? Text = null);
