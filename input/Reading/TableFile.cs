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
}

/// <summary>
/// One way to see a file as rows: a sheet of a workbook, or a text split at one separator. It reads lazily.
/// </summary>
internal sealed record Sheet(string? Name, IEnumerable<SheetRow> Rows);

/// <summary>
/// Reads a table from a file as people save them. What the file is follows from its content, not its ending.
/// </summary>
internal static class TableFile
{
    private const int TitleRowsAtMost = 50;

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

    /// <summary>A workbook's sheet may be named after a #, as in book.xlsx#nodes.</summary>
    public static IReadOnlyList<RawRow> Read(string path, string table, Type record, Faults faults)
    {
        var fields = Field.Of(record);
        var hash = File.Exists(path) ? -1 : path.LastIndexOf('#');
        var (file, sheetName) =
            hash > 0 && File.Exists(path[..hash]) ? (path[..hash], path[(hash + 1)..]) : (path, null);
        var bytes = TextFile.ReadBytes(file, faults);
        var sheets = Workbook.Recognises(bytes)
            ? Workbook.Sheets(bytes, file, faults)
            : DelimitedText.Sheets(TextFile.Decode(bytes, file, faults), file);
        var byName = fields.ToDictionary(field => Spelling.Bare(field.Name));
        var (sheet, header) = FindHeader(Narrow(sheets, sheetName, table, file), byName, file);
        var where = sheet.Name is null ? file : $"{file}#{sheet.Name}";
        var isOpen = record.IsDefined(typeof(OtherColumnsIgnoredAttribute), inherit: true);
        var (columns, reported) = MatchColumns(
            header,
            byName,
            isOpen,
            faults,
            new Origin(where, $"row {header.Number}")
        );

        var body = sheet
            .Rows.Where(row => row.Number > header.Number && !IsBlankOrComment(row))
            .Take(Limits.Rows + 1)
            .ToList();
        if (body.Count > Limits.Rows)
        {
            throw new InputException(new Origin(where), $"expected at most {Limits.Rows} rows");
        }

        if (body.Find(row => row.Damage is not null) is { Damage: { } damage } damaged)
        {
            throw new InputException(new Origin(where, $"row {damaged.Number}"), damage);
        }

        int[] numeric =
        [
            .. fields
                .Where(field => field.IsNumber && columns.ContainsKey(field.Name))
                .Select(field => columns[field.Name]),
        ];
        var numerals = Numerals.Learn(
            body.SelectMany(row =>
                numeric.Where(column => row.Cells.ElementAtOrDefault(column) is string).Select(row.Text)
            )
        );
        return body.ConvertAll(row =>
        {
            var origin = new Origin(where, $"row {row.Number}");
            reported.ForEach(name => faults.Silence(origin, name));
            if (sheet.Name is null)
            {
                CheckWidth(row, header, columns.Values.Max(), origin, faults);
            }

            return new RawRow(
                origin,
                name => columns.TryGetValue(name, out var column) ? ValueOf(row, column) : null,
                numerals
            );
        });
    }

    private static IReadOnlyList<Sheet> Narrow(IReadOnlyList<Sheet> sheets, string? chosen, string table, string file)
    {
        Sheet[] named =
        [
            .. sheets.Where(sheet =>
                sheet.Name is not null && Spelling.Bare(sheet.Name) == Spelling.Bare(chosen ?? table)
            ),
        ];
        return named.Length > 0 ? named
            : chosen is null ? sheets
            : throw new InputException(
                new Origin(file),
                $"no sheet is named {Words.Quote(chosen)}; "
                    + $"{Spelling.Suggest(chosen, [.. sheets.Select(sheet => sheet.Name).OfType<string>()])}"
            );
    }

    /// <summary>
    /// The header is the row that names the most fields, which also settles the separator or the sheet.
    /// </summary>
    private static (Sheet Sheet, SheetRow Header) FindHeader(
        IReadOnlyList<Sheet> sheets,
        Dictionary<string, Field> fields,
        string file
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
                    + $"{string.Join(", ", fields.Values.Select(field => field.Name))}"
            );
        }

        if (
            candidates.Find(found => found.Named == best.Named && found.Sheet.Name != best.Sheet.Name) is
            { Sheet.Name: { } rival }
        )
        {
            throw new InputException(
                new Origin(file),
                $"sheets {Words.Quote(best.Sheet.Name!)} and {Words.Quote(rival)} both fit; "
                    + $"add # and the sheet's name to the path"
            );
        }

        return (best.Sheet, best.Row);
    }

    /// <summary>The column of each field, and the fields whose absence has been reported once for all rows.</summary>
    private static (Dictionary<string, int> Columns, List<string> Reported) MatchColumns(
        SheetRow header,
        Dictionary<string, Field> fields,
        bool isOpen,
        Faults faults,
        Origin origin
    )
    {
        var columns = new Dictionary<string, int>();
        var unknown = new List<string>();
        foreach (var (column, title) in header.Texts.Index().Where(cell => cell.Item.Length > 0))
        {
            if (!fields.TryGetValue(Spelling.Bare(title), out var field))
            {
                unknown.Add(title);
            }
            else if (!columns.TryAdd(field.Name, column))
            {
                faults.Add(origin, field.Name, "expected one column of this name, found more");
            }
        }

        var absent = fields.Values.Where(field => !columns.ContainsKey(field.Name)).ToList();
        var reported = new List<string>();
        foreach (var title in isOpen ? [] : unknown)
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
            faults.Add(
                origin,
                field.Name,
                $"missing; expected a column of this name, with {field.Expectation} in each row"
            );
            reported.Add(field.Name);
        }

        return (columns, reported);
    }

    private static void CheckWidth(SheetRow row, SheetRow header, int lastUsed, Origin origin, Faults faults)
    {
        if (row.Texts.Skip(header.Cells.Count).Any(text => text.Length > 0))
        {
            faults.Add(
                origin,
                null,
                $"expected {header.Cells.Count} cells as in the header, "
                    + $"found {row.Cells.Count}; quote a value that holds the separator"
            );
        }
        else if (row.Cells.Count <= lastUsed)
        {
            faults.Warn(
                origin,
                null,
                $"has {row.Cells.Count} of the header's {header.Cells.Count} cells; the rest are read as empty"
            );
        }
    }

    private static bool IsBlankOrComment(SheetRow row) =>
        row.Damage is null && row.Texts.Skip(row.Text(0).StartsWith('#') ? 1 : 0).All(text => text.Length == 0);

    private static JsonValue? ValueOf(SheetRow row, int column) =>
        row.Cells.ElementAtOrDefault(column) is double number ? JsonValue.Create(number)
        : row.Text(column) is { Length: > 0 } text ? JsonValue.Create(text)
        : null;
}
