using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace FreightMarket.Input.Reading;

/// <summary>CSV and its relatives, offered once for each separator so that the header can choose.</summary>
internal static class DelimitedText
{
    private static readonly string[] Separators = [",", ";", "\t", "|"];
    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );

    public static IReadOnlyList<Sheet> Sheets(string text, string file, int mostColumns) =>
        [
            .. Separators.Select(separator => new Sheet(
                null,
                Split(() => new StringReader(text), separator, file, mostColumns)
            )),
            new Sheet(null, SplitAtSpaces(text, mostColumns)),
        ];

    /// <summary>The same for a file in UTF-8 that is too large to hold in memory.</summary>
    public static IReadOnlyList<Sheet> Streamed(string file, int mostColumns) =>
        [
            .. Separators.Select(separator => new Sheet(
                null,
                Split(() => new StreamReader(file, StrictUtf8), separator, file, mostColumns)
            )),
        ];

    private static bool Read(CsvParser parser, string file)
    {
        try
        {
            return parser.Read();
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(new Origin(file), $"expected UTF-8 in a file of over {Limits.FileBytes >> 20} MB");
        }
        catch (Exception failure) when (failure is IOException or MaxFieldSizeException)
        {
            var reason = failure is IOException ? failure.Message : "a cell never ends";
            throw new InputException(new Origin(file), $"cannot be read: {reason}");
        }
    }

    private static IEnumerable<SheetRow> Split(Func<TextReader> open, string separator, string file, int mostColumns)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = Limits.FileBytes,
        };
        using var parser = new CsvParser(open(), settings);
        var hasRow = Read(parser, file);
        var line = 1;
        while (hasRow)
        {
            if (parser.Count > mostColumns)
            {
                throw new InputException(new Origin(file, $"row {line}"), $"expected at most {mostColumns} columns");
            }

            var row = new SheetRow(line, parser.Record ?? []);
            var hasOddQuotes = parser.RawRow > line && parser.RawRecord.AsSpan().Count('"') % 2 == 1;
            line = parser.RawRow + 1;
            hasRow = Read(parser, file);

            // An open quote would swallow the following rows in silence.
            yield return hasOddQuotes && !hasRow
                ? new SheetRow(row.Number, []) { Damage = "a quote opens here and never closes" }
                : row;
        }
    }

    private static IEnumerable<SheetRow> SplitAtSpaces(string text, int mostColumns)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return new SheetRow(
                number,
                line.Split([' ', '\t'], mostColumns, StringSplitOptions.RemoveEmptyEntries)
            );
        }
    }
}
