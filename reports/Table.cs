namespace FreightMarket.Reports;

/// <summary>
/// Rows for a CSV file (its name, without the ending), the terminal or a page. A cell is text, a number, a truth value,
/// a choice, a list of texts, or null for an empty cell.
/// </summary>
internal sealed record Table(string Name, IReadOnlyList<string> Columns, IEnumerable<IReadOnlyList<object?>> Rows)
{
    public static Table Of<T>(
        string name,
        IEnumerable<T> items,
        params (string Column, Func<T, object?> Cell)[] columns
    ) =>
        new(
            name,
            [.. columns.Select(column => column.Column)],
            items.Select(item => columns.Select(column => column.Cell(item)).ToArray())
        );

    /// <summary>For a reader instead of a program: the column emptyKm becomes "empty km".</summary>
    public Table InWords() => this with { Columns = [.. Columns.Select(Words.Spaced)] };

    /// <summary>
    /// Repeats these columns of minutes as a clock shows them, such as startClock for start. They come last, so that
    /// the other columns keep their places.
    /// </summary>
    public Table WithClockTimes(params string[] times)
    {
        var positions = Array.ConvertAll(times, Columns.ToList().IndexOf);
        return new Table(
            Name,
            [.. Columns, .. times.Select(time => $"{time}Clock")],
            Rows.Select(row => (object?[])[.. row, .. positions.Select(position => Clock(row[position]))])
        );

        static string? Clock(object? cell) => cell is double minutes ? ClockTime.Format(minutes) : null;
    }
}
