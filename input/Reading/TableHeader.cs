namespace FreightMarket.Input.Reading;

/// <summary>Finds a table's header row.</summary>
internal static class TableHeader
{
    public const int TitleRowsAtMost = 50;

    /// <summary>
    /// The header is the row that names the most fields, which also settles the separator or the sheet.
    /// </summary>
    public static (Sheet Sheet, SheetRow Header) Find(
        IReadOnlyList<Sheet> sheets,
        Dictionary<string, Field> fields,
        TableSource source,
        string file,
        string otherForm = ""
    )
    {
        string[] mapped = [.. source.Columns.Values.SelectMany(titles => titles)];
        HashSet<string> names = [.. fields.Keys, .. mapped.Select(Spelling.Bare).Where(title => title.Length > 0)];
        var candidates = sheets
            .SelectMany(sheet => sheet.Rows.Take(TitleRowsAtMost).Select(row => (Sheet: sheet, Row: row)))
            .Select(found =>
                (found.Sheet, found.Row, Named: found.Row.Texts.Select(Spelling.Bare).Distinct().Count(names.Contains))
            )
            .Where(found => found.Named > 0)
            .OrderByDescending(found => found.Named)
            .ToList();
        if (candidates is not [var best, ..])
        {
            throw new InputException(
                new Origin(file),
                $"expected a header row with columns among "
                    + string.Join(", ", mapped.Length > 0 ? mapped : fields.Values.Select(field => field.Name))
                    + otherForm
            );
        }

        if (
            candidates.Find(found => found.Named == best.Named && found.Sheet.Name != best.Sheet.Name) is
            { Sheet.Name: { } rival }
        )
        {
            throw TwoSheetsFit(file, best.Sheet.Name!, rival);
        }

        return (best.Sheet, best.Row);
    }

    public static InputException TwoSheetsFit(string file, string first, string second) =>
        new(
            new Origin(file),
            $"sheets {Words.Quote(first)} and {Words.Quote(second)} both fit; add # and the sheet's name to the path"
        );
}
