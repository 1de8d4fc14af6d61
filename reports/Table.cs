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
}
