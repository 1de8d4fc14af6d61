using System.Text.Json.Nodes;

namespace FreightMarket.Input.Reading;

/// <summary>
/// A travel matrix as most people keep it: a row for each place where a drive starts, and a column for each place
/// where it ends. The first row and the first column have the places' ids.
/// </summary>
internal sealed class SquareMatrix
{
    public const string Expectation = "a square matrix with the ids of its places in the first row and column";

    /// <summary>The column of ids, and a column for each place.</summary>
    public const int MostColumns = 1 + Limits.MatrixPlaces;

    private readonly Sheet _sheet;
    private readonly SheetRow _header;
    private readonly string[] _places;
    private readonly string _file;
    private readonly string _measure;

    private SquareMatrix(Sheet sheet, SheetRow header, string[] places, string file, string measure)
    {
        _sheet = sheet;
        _header = header;
        _places = places;
        _file = file;
        _measure = measure;
    }

    private IEnumerable<SheetRow> Body =>
        _sheet.Rows.Where(row => row.Number > _header.Number && !row.IsBlankOrComment);

    /// <summary>
    /// The matrix of this measure, "minutes" or "km". Null if there is none, or if the file lists its legs by row.
    /// </summary>
    public static SquareMatrix? Find(IReadOnlyList<Sheet> sheets, string file, string measure, Faults faults)
    {
        if (sheets.SelectMany(sheet => sheet.Rows.Take(TableHeader.TitleRowsAtMost)).Any(IsHeaderOfLegs))
        {
            return null;
        }

        var found = sheets.Select(sheet => In(sheet, file, measure)).OfType<SquareMatrix>().ToList();
        var matrix = found.Find(matrix => Spelling.Bare(matrix._sheet.Name ?? "") == measure);
        if (matrix is null && found is [{ _sheet.Name: { } first }, { _sheet.Name: { } second }, ..])
        {
            throw TableHeader.TwoSheetsFit(file, first, second);
        }

        matrix ??= found.FirstOrDefault();
        matrix?.Validate(faults);
        return matrix;
    }

    /// <summary>A row with from, to and the measure for each cell that is filled. The diagonal is not read.</summary>
    public IEnumerable<RawRow> Legs()
    {
        var numerals = Numerals.Learn(
            Cells().Where(cell => cell.Row.Cells[cell.Column] is string).Select(cell => cell.Row.Text(cell.Column))
        );
        return Cells().Select(cell => Leg(cell.Row, cell.Column, numerals));
    }

    private static bool IsHeaderOfLegs(SheetRow row) =>
        row.Texts.Select(Spelling.Bare).Intersect(["from", "to"]).Count() == 2;

    /// <summary>The header is the first row that has the id with which the next row starts.</summary>
    private static SquareMatrix? In(Sheet sheet, string file, string measure)
    {
        var rows = sheet.Rows.Take(TableHeader.TitleRowsAtMost).Where(row => !row.IsBlankOrComment).ToList();
        foreach (var (header, next) in rows.Zip(rows.Skip(1)))
        {
            // R, and columns aligned with spaces, leave out the corner cell.
            var hasCorner = header.Cells.Count != next.Cells.Count - 1 || header.Text(0).Length == 0;
            string[] places = [.. header.Texts.Skip(hasCorner ? 1 : 0).Reverse().SkipWhile(id => id == "").Reverse()];

            // A number in the corner belongs to a matrix without ids.
            if (hasCorner && double.TryParse(header.Text(0), out _))
            {
                return null;
            }

            if (places.Length >= 2 && places.Contains(next.Text(0)))
            {
                return new SquareMatrix(sheet, header, places, file, measure);
            }
        }

        return null;
    }

    private IEnumerable<(SheetRow Row, int Column)> Cells()
    {
        foreach (var row in Body)
        {
            var from = row.Text(0);
            for (var column = 1; column <= _places.Length; column++)
            {
                if (_places[column - 1] != from && row.Text(column).Length > 0)
                {
                    yield return (row, column);
                }
            }
        }
    }

    private RawRow Leg(SheetRow row, int column, Numerals numerals)
    {
        var to = _places[column - 1];
        var origin = new Origin(_sheet.PathIn(_file), $"row {row.Number}, column {Words.Quote(to)}");
        return new RawRow(origin, Value, numerals);

        JsonNode? Value(string field) =>
            field switch
            {
                "from" => row.Text(0),
                "to" => to,
                _ => field == _measure ? row.Value(column) : null,
            };
    }

    private void Validate(Faults faults)
    {
        _sheet.RequireValues(_file, cell => cell.Row >= _header.Number && cell.Column <= _places.Length);
        var withoutRow = _places.ToHashSet();
        if (_places.CountBy(id => id).FirstOrDefault(id => id.Value > 1 || id.Key == "").Key is { } repeated)
        {
            throw Refusal(_header, $"expected an id of its own for each column, found {Words.Quote(repeated)}");
        }

        foreach (var row in Body)
        {
            if (row.Damage is not null)
            {
                throw Refusal(row, row.Damage);
            }

            if (!withoutRow.Remove(row.Text(0)))
            {
                var problem = _places.Contains(row.Text(0)) ? "has a row already" : "has no column";
                throw Refusal(row, $"expected a square matrix, but {Words.Quote(row.Text(0))} {problem}");
            }

            if (row.Texts.Skip(_places.Length + 1).Any(text => text.Length > 0))
            {
                throw Refusal(row, $"expected an id and {_places.Length} values, found more");
            }
        }

        if (_places.FirstOrDefault(withoutRow.Contains) is { } lacking)
        {
            throw Refusal(_header, $"expected a square matrix, but {Words.Quote(lacking)} has no row");
        }

        if (Spelling.Bare(_header.Text(0)) is "to" or "tofrom" or "destination")
        {
            faults.Warn(OriginOf(_header), null, "a row is read as the place where a drive starts, not where it ends");
        }
    }

    private Origin OriginOf(SheetRow row) => new(_sheet.PathIn(_file), $"row {row.Number}");

    private InputException Refusal(SheetRow row, string message) => new(OriginOf(row), message);
}
