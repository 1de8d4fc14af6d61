namespace FreightMarket.Input.Reading;

/// <summary>
/// One row of cells, numbered as an editor or a spreadsheet shows it. A cell is text, or a workbook's number.
/// </summary>
internal sealed record SheetRow(int Number, IReadOnlyList<object> Cells)
{
    /// <summary>Why the row could not be split into cells.</summary>
    public string? Damage { get; init; }

    public string Text(int column) => column < Cells.Count ? Convert.ToString(Cells[column])!.Trim() : "";

    public IEnumerable<string> Texts => Enumerable.Range(0, Cells.Count).Select(Text);
}

/// <summary>
/// One way to see a file as rows: a sheet of a workbook, or a text split at one separator. It reads lazily.
/// </summary>
internal sealed record Sheet(string? Name, IEnumerable<SheetRow> Rows);
