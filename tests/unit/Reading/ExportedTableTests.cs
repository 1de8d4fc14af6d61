using System.IO.Compression;
using System.Text;
using FreightMarket.Input;

namespace FreightMarket.UnitTests.Reading;

/// <summary>Tables as other programs export them: with their own titles, dates and ways to write a time.</summary>
public sealed class ExportedTableTests
{
    private const string Scenario = """
        {
          "date": "2025-03-04",
          "travel": { "metric": "greatCircle", "speedKmh": 40 },
          "retail": {
            "carriers": [{ "id": "d", "lat": 43.37, "lon": 17.6, "vehicles": 1, "capacity": 50 }],
            "stops": "stops.csv"
          }
        }
        """;

    private const string Export = """
        Order No;id;Depot;Breite;Länge;Weight %;Weight;Day;Start;End;Ton
        A-1;row 1;d;43,4;17,8;50;2,5;05.03.2025;8:00;9:30;x
        """;

    private const string Columns = """
        "id": "order no", "owner": "Depot", "lat": "Breite", "lon": "Länge", "quantity": "Weight",
        "from": ["Day", "Start"], "to": ["Day", "End"]
        """;

    [Fact]
    public void Mapped_columns_are_read_and_the_others_are_listed_once()
    {
        var loaded = Read(Export, Source($"\"columns\": {{ {Columns} }}"));

        var stop = Assert.Single(loaded.Scenario.Retail.Stops);
        Assert.Equal(("A-1", 43.4, 17.8, 2.5), (stop.Id, stop.Lat.Value, stop.Lon.Value, stop.Quantity));
        Assert.Equal((1920, 2010), (stop.From, stop.To));
        Assert.EndsWith("not used: 'id', 'Weight %', 'Ton'", Assert.Single(loaded.Warnings).Message);
    }

    [Fact]
    public void Another_file_keeps_the_map()
    {
        var source = $$"""retail.stops={ "file": "absent.csv", "columns": { {{Columns}} } }""";

        Assert.Equal("A-1", Read(Export, source, "retail.stops.file=stops.csv").Scenario.Retail.Stops[0].Id);
    }

    [Theory]
    [InlineData("\"order no\"", "\"Order Nr\"", "row 1, field id: no column is titled 'Order Nr'; did you mean")]
    [InlineData("\"quantity\"", "\"quantty\"", "columns: unknown field 'quantty'; did you mean 'quantity'?")]
    [InlineData("\"Weight\"", "\"weight\"", "field quantity: expected one column titled 'weight', found more")]
    [InlineData("\"Weight\"", "[\"Weight\", \"Ton\"]", "field quantity: expected the title of one column")]
    public void A_wrong_map_is_refused(string right, string wrong, string message)
    {
        var source = Source($"\"columns\": {{ {Columns.Replace(right, wrong)} }}");

        Assert.Contains(message, Assert.Single(Sample.Faults(() => Read(Export, source))));
    }

    [Theory]
    [InlineData("0800", "1200", 480, 720)]
    [InlineData("0800", "930", 480, 570)]
    [InlineData("08.00", "12.30", 480, 750)]
    [InlineData("08,00", "24,00", 480, 1440)]
    [InlineData("8h30", "5 pm", 510, 1020)]
    [InlineData("480", "1020", 480, 1020)]
    [InlineData("800", "1200", 480, 720, "\"times\": \"hhmm\"")]
    [InlineData("0540", "1200", 540, 1200, "\"times\": \"minutes\"")]
    [InlineData("2025-03-04 08:00", "2025-03-05T09:30:30", 480, 2010.5)]
    [InlineData("8:00", "2025/3/5 0930", 480, 2010)]
    [InlineData("04.03.2025 08:00", "5.3.25 9:30", 480, 2010)]
    [InlineData("3/5/25 8:00 AM", "3/13/2025 8:00 PM", 1920, 14160)]
    [InlineData("05/03/2025 08:00", "13/03/2025 20:00", 1920, 14160)]
    [InlineData("04/03/2025 08:00", "05/03/2025 09:30", 480, 2010)]
    [InlineData("05/03/2025 08:00", "06/03/2025 08:00", 1920, 3360, "\"dates\": \"day-first\"")]
    [InlineData("04-Mar-25 08:00", "Wednesday, March 5, 2025 9:30 AM", 480, 2010)]
    [InlineData("202503040800", "20250305T093000", 480, 2010)]
    [InlineData("45720.33333", "45721", 480, 1440)]
    public void A_window_is_read_as_it_is_meant(string from, string to, double start, double end, string setting = "")
    {
        var loaded = Read(Window(from, to), Source(setting));

        Assert.Equal((start, end), (loaded.Scenario.Retail.Stops[0].From, loaded.Scenario.Retail.Stops[0].To));
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("0480", "0540", "field from: expected a time such as 0930 or 09.30, as the table has others")]
    [InlineData("8.30", "12.00", "'8.30' may be minutes, or 08:30")]
    [InlineData("05/03/2025 08:00", "06/03/2025 08:00", "may be on 2025-03-05 or on 2025-05-03")]
    [InlineData("13/03/2025 08:00", "03/14/2025 08:00", "field to: expected a date that exists, written day-first")]
    [InlineData("2025-02-30 08:00", "", "expected a date that exists")]
    [InlineData("2025-03-03 23:00", "", "expected a time within a year from the scenario's date, 2025-03-04")]
    [InlineData("8:00", "2025-03-05", "expected a time of day as HH:MM after the date")]
    [InlineData("8:00", "20250305", "expected a time of day as HH:MM after the date")]
    [InlineData("480", "45720.5", "'45720.5' may be minutes, or a date")]
    [InlineData("1741075200", "", "'1741075200' may be minutes, or a date")]
    [InlineData("2025-03-04T08:00Z", "2025-03-04T12:00+01:00", "expected every time in one zone")]
    [InlineData("2025-03-04 08:00", "2025-03-04 09:00", "such as \"date\": \"2025-03-04\"", "date=null")]
    [InlineData("45720.25", "45720.5", "such as \"date\": \"2025-03-04\"", "date=null")]
    [InlineData("8:00", "9:00", "field date: expected a date such as 2025-03-24", "date=4.3.2025")]
    [InlineData("8:00", "9:00", "'0700' may be minutes, or 07:00", "retail.carriers.d.opens=0700")]
    public void A_doubtful_time_is_refused(string from, string to, string message, params string[] overrides) =>
        Assert.Contains(message, Sample.Faults(() => Read(Window(from, to), overrides))[0]);

    [Theory]
    [InlineData("800", "1200", 800, "'800' is read as minutes after midnight, which is 13:20; if 08:00 is meant")]
    [InlineData("8", "17", 8, "if hours are meant")]
    [InlineData("2025-03-04T08:00+01:00", "2025-03-04T09:00+0100", 480, "must be in UTC+01:00 too")]
    public void A_time_that_may_be_meant_otherwise_is_warned_of(string from, string to, double start, string warning)
    {
        var loaded = Read(Window(from, to));

        Assert.Equal(start, loaded.Scenario.Retail.Stops[0].From);
        Assert.Contains(warning, Assert.Single(loaded.Warnings).Message);
    }

    [Fact]
    public void A_workbook_has_dates_with_times_and_dates_beside_times()
    {
        var book = TableFormTests.Book(
            sheet =>
            {
                sheet.Cell("F2").Style.NumberFormat.Format = "dd/mm/yyyy";
                sheet.Cell("G2").Style.NumberFormat.Format = "h:mm";
                sheet.Cell("H2").Style.NumberFormat.NumberFormatId = 22;
            },
            (
                "stops",
                [
                    ["id", "owner", "lat", "lon", "quantity", "Day", "Start", "to"],
                    ["a", "d", 43.4, 17.8, 1, 45721, 8.0 / 24, 45722],
                ]
            )
        );

        var stop = Read(book, Source("""  "columns": { "from": ["Day", "Start"] }""")).Scenario.Retail.Stops[0];

        Assert.Equal((1920, 2880), (stop.From, stop.To));
    }

    [Theory]
    [InlineData("{\"type\": \"FeatureCollection\", \"features\": [{\"id\": 1}]}", "GeoJSON")]
    [InlineData("[\n{\"id\": \"a\", \"lat\": 1}]", "JSON")]
    [InlineData("<?xml version=\"1.0\"?>\n<osm><node id=\"1\"/></osm>", "an OpenStreetMap XML file")]
    [InlineData("<html><table><tr><td>id</td></tr></table>", "an HTML page")]
    [InlineData("%PDF-1.7\nid", "a PDF document")]
    [InlineData("PAR1\u0015\u0004", "a Parquet file")]
    [InlineData("SQLite format 3\0", "a GeoPackage")]
    [InlineData("\0\0'\n\0\0", "a shapefile")]
    [InlineData("\u001F\u008B\b\0", "a gzip archive")]
    [InlineData("<NUMBER OF ZONES> 2\n", "a TNTP file")]
    [InlineData("NAME : x\nEDGE_WEIGHT_TYPE : EUC_2D\n", "a VRPLIB instance")]
    public void Another_format_is_named(string content, string format) =>
        Assert.StartsWith(
            $"stops.csv: expected a CSV, TSV or XLSX table, found {format}",
            Assert.Single(Sample.Faults(() => Read(Encoding.Latin1.GetBytes(content))))
        );

    [Theory]
    [InlineData("content.xml", "an OpenDocument file")]
    [InlineData("stops.csv", "a ZIP archive")]
    public void An_archive_that_is_no_workbook_is_named(string entry, string format)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            archive.CreateEntry(entry);
        }

        Assert.Contains($"found {format}", Assert.Single(Sample.Faults(() => Read(bytes.ToArray()))));
    }

    [Theory]
    [InlineData("17.77,43.13", true)]
    [InlineData("43.13,17.77", false)]
    [InlineData("52.5,13.4", false)]
    public void Only_a_row_that_fits_when_swapped_is_warned_of(string position, bool isSwapped)
    {
        var loaded = Read($"id,owner,lat,lon,quantity\na,d,43.41,17.87,1\nb,d,{position},1\nc,d,43.2,17.7,1\n");

        Assert.Equal(
            isSwapped ? ["row 3: lat and lon look swapped"] : [],
            loaded.Warnings.Select(warning => $"{warning.Origin.Within}: {warning.Message.Split(':')[0]}")
        );
    }

    private static string Window(string from, string to) =>
        $"id,owner,lat,lon,quantity,from,to\na,d,43.4,17.8,1,\"{from}\",\"{to}\"\n";

    private static string Source(string settings) => $$"""retail.stops={ "file": "stops.csv", {{settings}} }""";

    private static LoadedScenario Read(string table, params string[] overrides) =>
        Read(Encoding.UTF8.GetBytes(table), overrides);

    private static LoadedScenario Read(byte[] table, params string[] overrides)
    {
        using var scratch = new Scratch();
        scratch.Write("stops.csv", table);
        return ScenarioReader.Read(scratch.Write("scenario.json", Scenario), overrides);
    }
}
