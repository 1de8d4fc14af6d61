using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace FreightMarket.Input.Reading;

/// <summary>The sheets of an Excel workbook.</summary>
internal static class Workbook
{
    // The reader shows a time of day as a moment of Excel's day 0.
    private static readonly DateTime DayZero = new(1899, 12, 31);

    // Workbooks from old Macs count from this day instead.
    private static readonly DateTime MacDayZero = new(1904, 1, 1);

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IReadOnlyList<Sheet> Sheets(byte[] bytes, string file, int mostColumns, Faults faults)
    {
        try
        {
            var uncalculated = bytes[0] == 0x50 ? Inspect(bytes, file, faults) : [];
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<Sheet>();
            do
            {
                var name = reader.Name ?? "";
                var rows = ReadRows(reader, file, mostColumns);
                sheets.Add(new Sheet(name, rows) { Uncalculated = uncalculated.GetValueOrDefault(name) ?? [] });
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // A damaged workbook can make the library throw nearly anything.
            throw new InputException(
                new Origin(file),
                $"expected an XLSX workbook, but it cannot be opened: {failure.Message}"
            );
        }
    }

    private static Dictionary<string, List<CellAddress>> Inspect(byte[] bytes, string file, Faults faults)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (FileFormat.OfArchive(archive) is { } format)
        {
            throw FileFormat.Refusal(file, FileFormat.Table, format);
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.FileBytes)
        {
            throw new InputException(
                new Origin(file),
                $"expected a workbook of at most {Limits.FileBytes >> 20} MB when unpacked"
            );
        }

        return WorkbookFormulas.Uncalculated(archive, file, faults);
    }

    private static List<SheetRow> ReadRows(IExcelDataReader reader, string file, int mostColumns)
    {
        if (reader.FieldCount > mostColumns || reader.RowCount > Limits.Rows)
        {
            throw new InputException(
                new Origin(file),
                $"expected at most {mostColumns} columns and {Limits.Rows} rows in a sheet"
            );
        }

        var rows = new List<SheetRow>();
        for (var number = 1; reader.Read(); number++)
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column)).ToArray();
            if (cells.Any(cell => cell is not ""))
            {
                rows.Add(new SheetRow(number, cells));
            }
        }

        return rows;
    }

    private static object Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            TimeSpan duration => Clock(duration),
            DateTime moment when moment.Year <= 1900 => Clock(moment < DayZero ? moment.TimeOfDay : moment - DayZero),
            DateTime moment when moment.Year == MacDayZero.Year => Clock(moment - MacDayZero),
            DateTime date => Dated(date, reader.GetNumberFormatString(column)),
            double number when double.IsFinite(number) => number,
            var other => Convert.ToString(other) ?? "",
        };

    /// <summary>A cell that shows no hours and holds none is a date alone, and not its midnight.</summary>
    private static string Dated(DateTime date, string? format)
    {
        var moment = date.Date.AddSeconds(Math.Round(date.TimeOfDay.TotalSeconds));
        var showsHours = format?.Contains('h', StringComparison.OrdinalIgnoreCase) ?? true;
        return moment == date.Date && !showsHours
            ? moment.ToString("yyyy-MM-dd")
            : moment.ToString(moment.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss");
    }

    private static string Clock(TimeSpan time)
    {
        var seconds = (long)Math.Round(time.TotalSeconds);
        return $"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}";
    }
}
