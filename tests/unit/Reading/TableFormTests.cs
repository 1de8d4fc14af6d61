using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using FreightMarket.Input;

namespace FreightMarket.UnitTests.Reading;

/// <summary>Tables in the forms in which people save them.</summary>
public sealed class TableFormTests
{
    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_gives_the_clean_scenario(string name, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] Encode(string text) => [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        using var scratch = new Scratch();

        Assert.Equal(Sample.Clean, Sample.Text(Sample.With("market.nodes", Encode(Sample.Nodes))));
        Assert.Equal(
            Sample.Clean,
            Sample.Text(ScenarioReader.Read(scratch.Write("scenario.json", Encode(Sample.Scenario))))
        );
    }

    [Theory]
    [InlineData("id\tx\ty\tproduction\tattraction\tknownTo\nCafé\t1.5\t-2\t1234.5\t\tA|B\n007\t3\t4.25\t\t6\tB")]
    [InlineData("id;x;y;production;attraction;knownTo\r\nCafé;1,5;-2;1234,5;;A|B\r\n007;3;4,25;;6;B\r\n")]
    [InlineData("sep=;\nid;x;y;production;attraction;knownTo\nCafé;1,50;\u22122;1.234,50;;A|B\n007;3;4,25;;6;B\n")]
    [InlineData("id;x;y;production;attraction;knownTo\rCafé;1,5;-2;1\u00A0234,5;;A | B\r007;3;4,25;;6;B\r")]
    [InlineData("id|x|y|production|attraction|knownTo\nCafé|1.5|-2|1234.5||\"A|B\"\n007|3|4.25||6|B\n")]
    [InlineData("id,x,y,production,attraction,knownTo\nCafé,\"1,5\",-2,\"1234,5\",,A|B\n007,3,\"4,25\",,6,B\n")]
    [InlineData("id,x,y,production,attraction,knownTo\nCafé,1.5,-2,\"1,234.5\",,A|B\n007,3.0,425e-2,,+6,B\n")]
    [InlineData(
        " ID , X , Y ,Production,ATTRACTION,Known To\n Café , 1.5 , -2 , "
            + "1234.5 , , A|B \n\"007\",\"3\",\"4.25\",\"\",\"6\",\"B\"\n"
    )]
    [InlineData("known_to,y,x,id,attraction,production\nA|B,-2,1.5,Café,,1234.5\nB,4.25,3,007,6,\n")]
    [InlineData(
        "Nodes of the market,,\nExported in "
            + "May\n\nid,x,y,production,attraction,knownTo\nCafé,1.5,-2,1234.5,,A|B\n007,3,4.25,,6,B\n"
    )]
    [InlineData(
        "\nid,x,y,production,attraction,knownTo,\n\nCafé,1.5,-2,1234.5,,A|B,\n,,,,,,\n# "
            + "a remark\n007,3,4.25,,6,B,\n\n\n"
    )]
    [InlineData(
        "id   x    y     production  attraction  knownTo\nCafé 1.5  -2    1234.5 "
            + "     0           A|B\n007  3    4.25  0           6           B\n"
    )]
    public void A_table_as_people_save_it_gives_the_clean_scenario(string table)
    {
        var loaded = Sample.WithNodes(table);

        Assert.Equal(Sample.Clean, Sample.Text(loaded));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void An_extra_column_only_gets_a_warning()
    {
        var loaded = Sample.WithNodes(
            "id,x,y,production,attraction,knownTo,note\nCafé,1.5,-2,1234.5,,A|B,\"two\nlines\"\n007,3,4.25,,6,B,\n"
        );

        Assert.Equal(Sample.Clean, Sample.Text(loaded));
        Assert.Equal("column 'note' is not used", Assert.Single(loaded.Warnings).Message);
    }

    [Fact]
    public void A_header_without_rows_gets_a_warning()
    {
        var loaded = Sample.WithNodes("id,x,y,production,attraction\n\n");

        Assert.Equal("there are no rows below the header", Assert.Single(loaded.Warnings).Message);
    }

    [Theory]
    [InlineData("480", 480)]
    [InlineData("8:00", 480)]
    [InlineData("08:00:00", 480)]
    [InlineData("8:00:30", 480.5)]
    [InlineData("8:00 AM", 480)]
    [InlineData("12:30 am", 30)]
    [InlineData("1:15:00 PM", 795)]
    [InlineData("26:05", 1565)]
    public void A_time_is_read_in_each_form(string time, double minutes)
    {
        var loaded = Sample.With("bans", Encoding.UTF8.GetBytes($"from,to,places\n{time},2000,A\n"));

        Assert.Equal(minutes, loaded.Scenario.Bans[0].From);
    }

    [Fact]
    public void A_workbook_gives_the_clean_scenario_whatever_its_ending()
    {
        var book = Book(
            (
                "About",
                [
                    ["A market"],
                ]
            ),
            ("Sheet2", NodeRows())
        );

        Assert.Equal(Sample.Clean, Sample.Text(Sample.With("market.nodes", book, "table.xlsx")));
        Assert.Equal(Sample.Clean, Sample.Text(Sample.With("market.nodes", book, "table.csv")));
    }

    [Fact]
    public void Of_two_sheets_that_fit_one_must_be_named()
    {
        var book = Book(("May", NodeRows()[..^1]), ("June", NodeRows()));

        Assert.Equal(Sample.Clean, Sample.Text(Sample.With("market.nodes", book, "book.xlsx#June")));
        Assert.Contains(
            "'May' and 'June' both fit",
            Assert.Single(Sample.Faults(() => Sample.With("market.nodes", book, "book.xlsx")))
        );
    }

    [Theory]
    [InlineData("h:mm", 8.5 / 24, 510)]
    [InlineData("hh:mm:ss AM/PM", 20.0 / 24, 1200)]
    [InlineData("[h]:mm", 26.0 / 24, 1560)]
    [InlineData("h:mm", 26.0 / 24, 1560)]
    [InlineData("General", 510, 510)]
    public void A_time_in_a_workbook_is_read_as_it_is_shown(string format, double value, double minutes)
    {
        var book = Book(
            sheet => sheet.Cell(2, 1).Style.NumberFormat.Format = format,
            (
                "bans",
                [
                    ["from", "to", "places"],
                    [value, 2000, "A"],
                ]
            )
        );

        Assert.Equal(minutes, Sample.With("bans", book).Scenario.Bans[0].From);
    }

    [Fact]
    public void A_time_in_a_workbook_that_counts_from_1904_is_the_same_time()
    {
        var book = Book(
            sheet =>
            {
                sheet.Workbook.Use1904DateSystem = true;
                sheet.Range("A2:B2").Style.NumberFormat.Format = "h:mm";
            },
            (
                "bans",
                [
                    ["from", "to", "places"],
                    [8.0 / 24, 26.0 / 24, "A"],
                ]
            )
        );

        var ban = Sample.With("bans", book).Scenario.Bans[0];

        Assert.Equal((480, 1560), (ban.From, ban.To));
    }

    [Fact]
    public void A_formula_without_a_value_is_refused_where_it_is_read()
    {
        static byte[] WithFormulaIn(string cell) =>
            Book(sheet => sheet.Cell(cell).FormulaA1 = "B4*2", ("Sheet 1", NodeRows()));

        var fault = Assert.Single(Sample.Faults(() => Sample.With("market.nodes", WithFormulaIn("D6"), "n.xlsx")));

        Assert.StartsWith("n.xlsx#Sheet 1: cell D6: expected a value, found a formula", fault);
        Assert.EndsWith("open the workbook in a spreadsheet, and save it from there", fault);
        Assert.Equal(Sample.Clean, Sample.Text(Sample.With("market.nodes", WithFormulaIn("H6"))));
    }

    [Theory]
    [InlineData("lat,lng", "1,2")]
    [InlineData("Latitude,Longitude", "1,2")]
    [InlineData("long,lat", "2,1")]
    [InlineData("lat,long,lon", "1,9,2")]
    public void Latitude_and_longitude_are_read_under_their_usual_titles(string titles, string values)
    {
        var table = Encoding.UTF8.GetBytes($"id,x,y,{titles}\nmill,0,0,{values}\n");

        var place = Assert.Single(Sample.With("places", table).Scenario.Places);

        Assert.Equal((1, 2), (place.Lat, place.Lon));
    }

    [Theory]
    [InlineData(
        "market.nodes",
        "id,x,Hochwert\nn,1,2\nm,3,4",
        "field y: missing; the euclidean metric expects x and y, or a place; "
            + "the table has no such column, and these are not used: 'Hochwert'"
    )]
    [InlineData(
        "bans",
        "from,to,places\n22:00,02:00,A",
        "expected from (22:00) or later, found 02:00; if the next day is meant, write 26:00"
    )]
    [InlineData(
        "market.nodes",
        "id;x;y;production\nn;1;2;1,234",
        "row 2, field production: '1,234' may be 1.234 or 1234"
    )]
    [InlineData(
        "market.nodes",
        "id;x;y;production\nn;1,5;2.5;1.234",
        "row 2, field production: '1.234' may be 1.234 or 1234"
    )]
    [InlineData("market.nodes", "id,x,y\nn,1,5,2,5", "row 2: expected 3 cells as in the header, found 5")]
    [InlineData("market.nodes", "id,x,y\n\"n,1,2\nm,3,4\n", "row 2: a quote opens here and never closes")]
    [InlineData("market.nodes", "id,x,y,X\nn,1,2,3", "row 1, field x: expected one column of this name")]
    [InlineData("market.nodes", "n,1,2", "expected a header row")]
    [InlineData("market.nodes", "", "expected a header row")]
    [InlineData("bans", "from,to,places\n0.375,600,A", "'0.375' may be minutes, or a spreadsheet's 09:00")]
    public void What_is_ambiguous_or_broken_is_refused_with_its_cause(string path, string table, string message) =>
        Assert.Contains(message, Assert.Single(Sample.Faults(() => Sample.With(path, Encoding.UTF8.GetBytes(table)))));

    [Fact]
    public void Comments_and_trailing_commas_in_json_change_nothing()
    {
        var text = "// A market\n" + Sample.Scenario.Replace("\"B\"] }\n", "\"B\",], /* the last */ },\n");

        Assert.Equal(Sample.Clean, Sample.Text(ScenarioReader.Parse(text)));
    }

    [Fact]
    public void No_culture_of_the_machine_can_be_loaded()
    {
        Assert.Equal(
            CultureInfo.InvariantCulture.NumberFormat.NumberDecimalSeparator,
            CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator
        );
        Assert.Throws<CultureNotFoundException>(() => CultureInfo.GetCultureInfo("de-DE"));
    }

    internal static object[][] NodeRows() =>
        [
            ["Nodes of the market"],
            [],
            ["Id", "X", "Y", "Production", "Attraction", "Known to"],
            ["Café", 1.5, -2, 1234.5, null, "A|B"],
            [],
            ["007", 3, 4.25, null, "6", "B"],
        ];

    internal static byte[] Book(params (string Name, object[][] Rows)[] sheets) => Book(_ => { }, sheets);

    internal static byte[] Book(Action<IXLWorksheet> style, params (string Name, object[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            sheet.Cell(1, 1).InsertData(rows);
            style(sheet);
        }

        using var file = new MemoryStream();
        book.SaveAs(file);
        return file.ToArray();
    }
}
