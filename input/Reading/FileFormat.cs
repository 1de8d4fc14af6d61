using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>Names the format of a file that was given where another is expected, by its first bytes.</summary>
internal static partial class FileFormat
{
    public const string Table = "a CSV, TSV or XLSX table";

    private const int HeadLength = 2048;
    private const string Hdf5 = "\u0089HDF\r\n\u001A\n";
    private const string Export = "; export its table as CSV";
    private const string Unpack = "; unpack it first";

    /// <summary>Each signature has a letter for each byte, and stands at its offset from the start.</summary>
    private static readonly (int Offset, string Signature, string Name)[] Binary =
    [
        (0, Hdf5, "an OMX or other HDF5 file"),
        (0, "%PDF-", "a PDF document"),
        (0, "PAR1\u0015", "a Parquet file" + Export),
        (0, "ARROW1\0", "an Arrow or Feather file" + Export),
        (0, "SQLite format 3\0", "a GeoPackage or other SQLite database" + Export),
        (0, "\0\0'\n", "a shapefile" + Export),
        (4, "Standard Jet DB\0", "an Access database" + Export),
        (4, "Standard ACE DB\0", "an Access database" + Export),
        (4, "\n\tOSMHeader", "an OpenStreetMap PBF file"),
        (0, "\u001F\u008B", "a gzip archive" + Unpack),
        (4, "1AY&SY", "a bzip2 archive" + Unpack),
        (0, "\u00FD7zXZ\0", "an xz archive" + Unpack),
        (0, "(\u00B5/\u00FD", "a Zstandard archive" + Unpack),
        (0, "7z\u00BC\u00AF", "a 7-Zip archive" + Unpack),
        (0, "Rar!\u001A", "a RAR archive" + Unpack),
        (0, "\u0089PNG", "a PNG image"),
        (0, "\u00FF\u00D8\u00FF", "a JPEG image"),
        (0, "\u0093NUMPY", "a NumPy array" + Export),
        (0, "PK\u0003\u0004", "a workbook or a ZIP archive"),
        (0, "\u00D0\u00CF\u0011\u00E0", "an Excel workbook or another Office document"),
    ];

    public static bool IsHdf5(ReadOnlySpan<byte> bytes) => Head(bytes).StartsWith(Hdf5, StringComparison.Ordinal);

    public static InputException Refusal(string file, string expected, string found) =>
        new(new Origin(file), $"expected {expected}, found {found}");

    /// <summary>The name of a binary format, to follow the word "found"; null if the bytes may be text.</summary>
    public static string? OfBytes(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [3 or 0x30 or 0x83, _, >= 1 and <= 12, >= 1 and <= 31, _, _, _, 0, ..])
        {
            return "a dBASE table" + Export;
        }

        var head = Head(bytes);
        return Binary
            .FirstOrDefault(format =>
                head.Length > format.Offset
                && head.AsSpan(format.Offset).StartsWith(format.Signature, StringComparison.Ordinal)
            )
            .Name;
    }

    /// <summary>The name of a format of text that has no rows and columns; null for any other text.</summary>
    public static string? OfText(string text)
    {
        var head = text[..Math.Min(text.Length, HeadLength)].TrimStart();
        if (JsonStart().IsMatch(head))
        {
            return head.Contains("\"Feature", StringComparison.Ordinal) ? "GeoJSON" + Export : "JSON";
        }

        return MarkupStart().Match(head) switch
        {
            { Success: false } => head.StartsWith(@"{\rtf", StringComparison.Ordinal) ? "an RTF document" : null,
            _ when Has("<osm") => "an OpenStreetMap XML file",
            _ when Has("<kml") => "KML" + Export,
            _ when Has("<gpx") => "GPX" + Export,
            _ when Has("<Workbook") => "an XML spreadsheet; save it as XLSX",
            _ when Has("<html") || Has("<table") => "an HTML page; if a spreadsheet opens it, save it as XLSX",
            _ => "XML",
        };

        bool Has(string tag) => head.Contains(tag, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The name of a research format that has commands or fields of its own; null for any other.</summary>
    public static string? OfResearchText(string text) =>
        ResearchStart().Match(text[..Math.Min(text.Length, HeadLength)]) switch
        {
            { Success: false } => null,
            var match when match.Groups["tntp"].Success => "a TNTP file",
            _ => "a VRPLIB instance, which the command solve reads",
        };

    /// <summary>What a ZIP archive holds; null for an Excel workbook.</summary>
    public static string? OfArchive(ZipArchive archive)
    {
        string[] names = [.. archive.Entries.Select(entry => entry.FullName.Replace('\\', '/'))];
        bool Has(string part) => names.Any(name => name.Contains(part, StringComparison.OrdinalIgnoreCase));
        return names switch
        {
            _ when Has("xl/workbook") => null,
            _ when Has("content.xml") => "an OpenDocument file; save it as XLSX or CSV",
            _ when Has("word/document") => "a Word document",
            _ when Has(".iwa") => "an Apple Numbers file; export it as XLSX or CSV",
            _ when Has(".shp") => "a zipped shapefile" + Export,
            _ => "a ZIP archive" + Unpack,
        };
    }

    private static string Head(ReadOnlySpan<byte> bytes) =>
        Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 32)]);

    [GeneratedRegex(@"^(\{\s*""[^""\n]*""\s*:|\[\s*[\[{])")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^<(\?xml|!doctype|!--|html|table|osm|kml|gpx)", RegexOptions.IgnoreCase)]
    private static partial Regex MarkupStart();

    [GeneratedRegex(@"^\s*((?<tntp><NUMBER OF (ZONES|NODES)>)|EDGE_WEIGHT_TYPE\s*:)", RegexOptions.Multiline)]
    private static partial Regex ResearchStart();
}
