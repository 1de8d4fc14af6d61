using System.Reflection;

namespace FreightMarket.Input.Reading;

/// <summary>
/// Reads a table from a file as people save them. What the file is follows from its content, not its ending.
/// </summary>
internal static class TableFile
{
    /// <summary>
    /// A workbook's sheet may be named after a #, as in book.xlsx#nodes. All faults of form are found here, but a
    /// text's rows are split again as they are asked for, since millions of them would not fit in memory.
    /// </summary>
    public static IEnumerable<RawRow> Read(
        TableSource source,
        string table,
        Type record,
        Faults faults,
        DateOnly? firstDay = null
    )
    {
        if (OmxFile.Open(source.Path, faults) is { } omx)
        {
            return new OmxTable(omx, source, record);
        }

        var fields = Field.Of(record);
        var isLegs = record == typeof(MatrixLeg);
        var (file, sheets) = Open(source.Path, table, isLegs, faults);
        if (isLegs && source.Columns.Count == 0 && SquareMatrix.Find(sheets, file, "minutes", faults) is { } square)
        {
            return square.Legs();
        }

        var byName = fields.ToDictionary(field => Spelling.Bare(field.Name));
        var (sheet, header) = TableHeader.Find(
            sheets,
            byName,
            source,
            file,
            isLegs ? $", or {SquareMatrix.Expectation}" : ""
        );
        var where = sheet.PathIn(file);
        var publicFormat = record.GetCustomAttribute<OtherColumnsIgnoredAttribute>();
        var (columns, reported) = new ColumnMatcher(header, byName, faults, OriginOf(header)).Match(
            source,
            publicFormat
        );
        int[] used = [.. columns.Values.SelectMany(ofField => ofField)];
        sheet.RequireValues(file, cell =>
            cell.Row == header.Number || (cell.Row > header.Number && used.Contains(cell.Column))
        );

        var mostRows = isLegs ? Limits.Legs : Limits.Rows;
        var body = sheet.Rows.Where(row => row.Number > header.Number && !row.IsBlankOrComment).Take(mostRows + 1);
        if (sheet.Name is not null)
        {
            body = body.ToList();
        }

        if (!body.Any())
        {
            faults.Warn(new Origin(where), null, "there are no rows below the header");
        }

        var lastUsed = used.DefaultIfEmpty().Max();
        Field[] present = [.. fields.Where(field => columns.ContainsKey(field.Name))];
        int[][] timed = [.. present.Where(field => field.IsTime).Select(field => columns[field.Name])];
        var times = TimeNotation.Learn(
            timed.Length == 0 ? [] : body.SelectMany(row => timed.Select(row.Text)),
            source,
            firstDay
        );
        if (times.Doubt is { } doubt)
        {
            faults.Warn(new Origin(where), null, doubt);
        }

        int[] numeric =
        [
            .. present
                .Where(field => field.IsNumber && !(field.IsTime && times.IsClock) && columns[field.Name].Length == 1)
                .Select(field => columns[field.Name][0]),
        ];
        var numerals = Numerals.Learn(
            body.Select(Checked)
                .SelectMany(row =>
                    numeric.Where(column => row.Cells.ElementAtOrDefault(column) is string).Select(row.Text)
                )
        );
        return body.Select(row => new RawRow(
            OriginOf(row),
            name => columns.TryGetValue(name, out var ofField) && !IsGap(row, ofField[0]) ? row.Value(ofField) : null,
            numerals
        )
        {
            Times = times,
        });

        Origin OriginOf(SheetRow row) => new(where, $"row {row.Number}");

        SheetRow Checked(SheetRow row, int index)
        {
            if (index == mostRows)
            {
                throw new InputException(new Origin(where), $"expected at most {mostRows} rows");
            }

            if (row.Damage is not null)
            {
                throw new InputException(OriginOf(row), row.Damage);
            }

            foreach (var name in reported)
            {
                faults.Silence(OriginOf(row), name);
            }

            if (sheet.Name is null && row.Cells.Count != header.Cells.Count)
            {
                CheckWidth(row, header, lastUsed, OriginOf(row), faults);
            }

            return row;
        }

        bool IsGap(SheetRow row, int column) =>
            publicFormat is not null && row.Text(column) is "NaN" or "nan" or "NAN" or "NULL" or "null";
    }

    /// <summary>The file that the path names, and the sheets in which the table may be.</summary>
    public static (string File, IReadOnlyList<Sheet> Sheets) Open(string path, string table, bool isLegs, Faults faults)
    {
        var (file, sheetName) = TextFile.SplitPartName(path);
        var mostColumns = isLegs ? SquareMatrix.MostColumns : Limits.Columns;

        // The legs between the most places take about a gigabyte as text.
        if (isLegs && TextFile.Length(file) > Limits.FileBytes)
        {
            Text(TextFile.Head(file), file, null);
            faults.Files.Add(Path.GetFullPath(file));
            return (file, DelimitedText.Streamed(file, mostColumns));
        }

        var bytes = TextFile.ReadBytes(file, faults);
        var sheets = Workbook.Recognises(bytes)
            ? Workbook.Sheets(bytes, file, mostColumns, faults)
            : DelimitedText.Sheets(Text(bytes, file, faults), file, mostColumns);
        return (file, CandidateSheets(sheets, sheetName, table, file));
    }

    /// <summary>The text of a table. A file of another format is refused.</summary>
    private static string Text(byte[] bytes, string file, Faults? faults)
    {
        var text = TextFile.Decode(bytes, file, faults, FileFormat.Table);
        return (FileFormat.OfText(text) ?? FileFormat.OfResearchText(text)) is { } format
            ? throw FileFormat.Refusal(file, FileFormat.Table, format)
            : text;
    }

    private static IReadOnlyList<Sheet> CandidateSheets(
        IReadOnlyList<Sheet> sheets,
        string? chosen,
        string table,
        string file
    )
    {
        Sheet[] named =
        [
            .. sheets.Where(sheet =>
                sheet.Name is not null && Spelling.Bare(sheet.Name) == Spelling.Bare(chosen ?? table)
            ),
        ];
        if (named.Length > 0)
        {
            return named;
        }

        if (chosen is null)
        {
            return sheets;
        }

        throw new InputException(
            new Origin(file),
            $"no sheet is named {Words.Quote(chosen)}; "
                + $"{Spelling.Suggest(chosen, [.. sheets.Select(sheet => sheet.Name).OfType<string>()])}"
        );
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
}
