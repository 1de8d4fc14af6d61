using System.Text.Json.Nodes;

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

    public bool IsBlankOrComment =>
        Damage is null && Texts.Skip(Text(0).StartsWith('#') ? 1 : 0).All(text => text.Length == 0);

    /// <summary>The cells of these columns, joined by spaces.</summary>
    public string Text(int[] columns) =>
        columns is [var only] ? Text(only) : string.Join(' ', columns.Select(Text).Where(text => text.Length > 0));

    public JsonValue? Value(int[] columns) =>
        columns is [var only] ? Value(only) : (Text(columns) is { Length: > 0 } text ? JsonValue.Create(text) : null);

    /// <summary>The cell as the value of a field; null if it is empty.</summary>
    public JsonValue? Value(int column)
    {
        if (Cells.ElementAtOrDefault(column) is double number)
        {
            return JsonValue.Create(number);
        }

        var text = Text(column);
        return text.Length > 0 ? JsonValue.Create(text) : null;
    }
}

/// <summary>
/// One way to see a file as rows: a sheet of a workbook, or a text split at one separator. It reads lazily.
/// </summary>
internal sealed record Sheet(string? Name, IEnumerable<SheetRow> Rows)
{
    /// <summary>A workbook's formulas that have no stored value, and look empty in the rows.</summary>
    public IReadOnlyList<CellAddress> Uncalculated { get; init; } = [];

    /// <summary>The sheet as messages name it.</summary>
    public string PathIn(string file) => Name is null ? file : $"{file}#{Name}";

    /// <summary>Refuses the sheet if a cell that is read is a formula without a value.</summary>
    public void RequireValues(string file, Func<CellAddress, bool> isRead)
    {
        if (Uncalculated.Where(isRead).ToList() is [var first, .. var others])
        {
            var more = others.Count > 0 ? $", here and in {Words.Count(others.Count, "more cell")}" : "";
            throw new InputException(
                new Origin(PathIn(file), $"cell {first}"),
                $"expected a value, found a formula that was never calculated{more}; "
                    + "open the workbook in a spreadsheet, and save it from there"
            );
        }
    }
}
