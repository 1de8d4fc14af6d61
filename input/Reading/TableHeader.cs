using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>Finds a table's header row, and matches its columns with the fields of a record.</summary>
internal static class TableHeader
{
    public const int TitleRowsAtMost = 50;

    // Ordinary extra columns that happen to be a letter or two from one of our fields.
    private static readonly HashSet<string> NotMisspellings =
    [
        "note",
        "notes",
        "code",
        "mode",
        "name",
        "zone",
        "price",
        "date",
        "county",
        "country",
    ];

    /// <summary>
    /// The header is the row that names the most fields, which also settles the separator or the sheet.
    /// </summary>
    public static (Sheet Sheet, SheetRow Header) Find(
        IReadOnlyList<Sheet> sheets,
        Dictionary<string, Field> fields,
        string file,
        string otherForm = ""
    )
    {
        var candidates = sheets
            .SelectMany(sheet => sheet.Rows.Take(TitleRowsAtMost).Select(row => (Sheet: sheet, Row: row)))
            .Select(found =>
                (
                    found.Sheet,
                    found.Row,
                    Named: found.Row.Texts.Select(Spelling.Bare).Distinct().Count(fields.ContainsKey)
                )
            )
            .Where(found => found.Named > 0)
            .OrderByDescending(found => found.Named)
            .ToList();
        if (candidates is not [var best, ..])
        {
            throw new InputException(
                new Origin(file),
                $"expected a header row with columns among "
                    + $"{string.Join(", ", fields.Values.Select(field => field.Name))}{otherForm}"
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

    /// <summary>The column of each field, and the fields whose absence has been reported once for all rows.</summary>
    public static (Dictionary<string, int> Columns, List<string> Reported) MatchColumns(
        SheetRow header,
        Dictionary<string, Field> fields,
        OtherColumnsIgnoredAttribute? publicFormat,
        Faults faults,
        Origin origin
    )
    {
        var columns = new Dictionary<string, int>();
        var unknown = new List<string>();
        foreach (var (column, title) in header.Texts.Index().Where(cell => cell.Item.Length > 0))
        {
            if ((fields.GetValueOrDefault(Spelling.Bare(title)) ?? AlsoTitled(title)) is not { } field)
            {
                if (publicFormat is null)
                {
                    unknown.Add(title);
                }
                else if (publicFormat.WarnOf is { } pattern && Regex.IsMatch(Spelling.Bare(title), pattern))
                {
                    faults.Warn(origin, null, $"column {Words.Quote(title)} is not used");
                }
            }
            else if (!columns.TryAdd(field.Name, column))
            {
                faults.Add(origin, field.Name, "expected one column of this name, found more");
            }
        }

        var absent = fields.Values.Where(field => !columns.ContainsKey(field.Name)).ToList();
        var reported = new List<string>();
        foreach (var title in unknown)
        {
            if (
                !NotMisspellings.Contains(Spelling.Bare(title))
                && Spelling.Near(title, absent.Select(field => field.Name)) is { } meant
            )
            {
                faults.Add(origin, null, $"unknown column {Words.Quote(title)}; did you mean {Words.Quote(meant)}?");
                reported.Add(meant);
            }
            else
            {
                faults.Warn(origin, null, $"column {Words.Quote(title)} is not used");
            }
        }

        foreach (var field in absent.Where(field => field.IsRequired && !reported.Contains(field.Name)))
        {
            faults.AddMissing(
                origin,
                field.Name,
                $"missing; expected a column of this name, with {field.Expectation} in each row"
            );
            reported.Add(field.Name);
        }

        var unused =
            unknown.Count == 0 ? "" : $", and these are not used: {string.Join(", ", unknown.Select(Words.Quote))}";
        foreach (var field in absent)
        {
            faults.NoteAbsentColumn(origin.File, field.Name, $"the table has no such column{unused}");
        }

        return (columns, reported);

        // Another title counts only where the field has no column under its own name, and none before this one.
        Field? AlsoTitled(string title) =>
            fields.Values.FirstOrDefault(field =>
                field.OtherTitles.Contains(Spelling.Bare(title))
                && !columns.ContainsKey(field.Name)
                && !header.Texts.Any(other => Spelling.Bare(other) == Spelling.Bare(field.Name))
            );
    }
}
