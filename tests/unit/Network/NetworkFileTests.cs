using System.Text;
using System.Text.RegularExpressions;
using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.Model.Network;
using FreightMarket.TestSupport.Network;

namespace FreightMarket.UnitTests.Network;

public sealed class NetworkFileTests : IDisposable
{
    private const string Net = """
        <NUMBER OF ZONES> 2
        <NUMBER OF NODES> 3
        <FIRST THRU NODE> 3
        <NUMBER OF LINKS> 4
        <END OF METADATA>
        ~ init term capacity length time b power speed toll type ;
        1 3 900.5 1.5 2 0.15 4 45 0 1 ;
        3 2 1200 2.25 3 0.15 4 45 10 1 ;
        1 2 400 4 6 0.15 4 40 0 1 ;
        2 1 400 4 6 0.15 4 40 0 1 ;

        """;

    private const string Trips =
        "<TOTAL OD FLOW> 1530.5\n<END OF METADATA>\nOrigin 1\n1 : 0.0; 2 : 1500.5;\nOrigin 2\n1 : 30;\n";
    private const string Nodes = "node x y ;\n1 0 0 ;\n2 3.5 0 ;\n3 1.25 0.5 ;\n";

    private const string LinkTable = """
        link_id,name,from_node_id,to_node_id,directed,length,free_speed,capacity,lanes,allowed_uses
        1,High Street,1,3,true,1.5,45,450.25,2,auto
        2,,3,2,true,2.25,45,1200,1,
        3,,1,2,false,4,40,400,1,all
        4,Towpath,1,2,true,3.5,5,0,0,walk

        """;

    private const string DemandTable = "o_zone_id,d_zone_id,volume\n7,8,1000.5\n8,7,30\n7,8,500\n";
    private const string NodeTable =
        "node_id,x_coord,y_coord,zone_id,node_type\n1,0,0,7.0,centroid\n2,3.5,0,8.0,centroid\n3,1.25,0.5,,\n";

    private static readonly string[] Tntp = [Net, Trips, Nodes];
    private static readonly string[] Gmns = [LinkTable, DemandTable, NodeTable];

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["byte-order mark"] = text => Utf8("\uFEFF" + text),
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16, big-endian"] = text => [0xFE, 0xFF, .. Encoding.BigEndianUnicode.GetBytes(text)],
        ["Windows code page and a title"] = text => Encoding.Latin1.GetBytes("Stra\u00DFen, Stand 2024\n\n" + text),
        ["Windows line ends"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["old Mac line ends"] = text => Utf8(text.Replace('\n', '\r')),
        ["no last line end"] = text => Utf8(text.TrimEnd()),
        ["empty rows"] = text => Utf8(text.Replace("\n", "\n\n")),
        ["upper case"] = text => Utf8(text.ToUpperInvariant()),
        ["lower case"] = text => Utf8(text.ToLowerInvariant()),
        ["tabs"] = text => Utf8(Separate(text, "\t")),
        ["commas"] = text => Utf8(Separate(text, ",")),
        ["semicolons and decimal commas"] = text => Utf8(Separate(text, ";").Replace('.', ',')),
        ["tabs and decimal commas"] = text => Utf8(Separate(text, "\t").Replace('.', ',')),
        ["an extra column"] = text =>
            Utf8(
                text.Contains("Origin")
                    ? text
                    : Regex.Replace(text, "(?m)(?<=^[^<].+)$", Gmns.Contains(text) ? ",x" : " 7")
            ),
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TntpIsReadWithItsUnitsAndFactors()
    {
        var roads = Read(
            Tntp,
            "travel.lengthUnit=mi",
            "travel.timeUnit=hours",
            "travel.tollFactor=0.5"
        ).Scenario.Travel.Roads;

        Assert.Equal(new RoadLink("2", 2, 1, 2.25 * 1.609344, 180, 1200, 0.15, 4, 300), roads.Links[1]);
        Assert.Equal([false, false, true], roads.Nodes.Select(node => node.Through));
        Assert.Equal([1500.5, 30], roads.TripsOf(0).Trips);
    }

    [Fact]
    public void GmnsGivesTheSameRoadsAsTntp()
    {
        var gmns = Read(Gmns);
        var tntp = Read(Tntp).Scenario.Travel.Roads;
        var roads = gmns.Scenario.Travel.Roads;

        Assert.Empty(gmns.Warnings);
        Assert.Equal(["1", "2", "3", "3:back"], roads.Links.Select(link => link.Id));
        Assert.Equal(
            Model.Json.ToFile(tntp),
            Model.Json.ToFile(
                roads with
                {
                    Links = [.. roads.Links.Select((link, index) => link with { Id = $"{index + 1}" })],
                }
            )
        );
    }

    [Fact]
    public void AGmnsConfigGivesTheUnits()
    {
        _scratch.Write("config.csv", "dataset_name,short_length,long_length,speed\ntown,foot,mile,mph\n");

        var link = Read(Gmns).Scenario.Travel.Roads.Links[0];

        Assert.Equal((1.5 * 1.609344, 2.0), (link.Km, Math.Round(link.FreeMinutes, 12)));
    }

    [Fact]
    public void ATntpNetworkTakesAGmnsNodeTable() =>
        Assert.Equal(Roads(Tntp.Select(Utf8)), Roads(new[] { Net, Trips, NodeTable }.Select(Utf8)));

    [Fact]
    public void LengthsInTheWrongUnitAreWarnedOf() =>
        Assert.Contains(Read(Gmns, "travel.lengthUnit=m", "travel.coordinateUnit=km").Warnings, warning =>
            warning.Message.Contains("check lengthUnit")
        );

    [Fact]
    public void ChicagoSketchNeedsNoUnits()
    {
        var chicago = PublishedNetwork.Chicago;
        var path = _scratch.Write(
            "chicago.json",
            ScenarioWriter.Write(new Scenario { Travel = chicago.Settings with { Nodes = chicago.File("node") } })
        );

        var loaded = ScenarioReader.Read(path);

        Assert.Equal(0.86267 * 1.609344, loaded.Scenario.Travel.Roads.Links[0].Km);
        Assert.Contains("read as ft", Assert.Single(loaded.Warnings).Message);
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void FilesAsPeopleSaveThemGiveTheCleanResult(string form) =>
        Assert.All([Tntp, Gmns], files => Assert.Equal(Roads(files.Select(Utf8)), Roads(files.Select(Forms[form]))));

    [Theory]
    [InlineData("1200 2.25", "12OO 2.25", "net: line 8: expected a number of 0 or more for the capacity, found '12OO'")]
    [InlineData("1200 2.25", "0 2.25", "net: line 8: expected a capacity above 0")]
    [InlineData("2.25 3", "2.25 -3", "net: line 8: expected a number of 0 or more for the free-flow time")]
    [InlineData("2.25 3", "2.25 NaN", "for the free-flow time, found 'NaN'")]
    [InlineData("2.25 3", "2.25", "net: line 8: expected 10 values as on the other lines, found 9")]
    [InlineData("LINKS> 4", "LINKS> 5", "expected 5 links as <NUMBER OF LINKS> says, found 4")]
    [InlineData("3 2 1200", "3 99 1200", "net: line 8: expected at most 3 nodes")]
    [InlineData("ZONES> 2", "ZONES> 2000000000", "expected <NUMBER OF ZONES> of at most")]
    [InlineData("1 : 30", "3 : 30", "trips: line 6: the network has no zone 3")]
    [InlineData("1 : 30", "1 : -30", "trips: line 6: expected a number of 0 or more for the trips")]
    [InlineData("1 : 30", "1 :", "trips: line 6: expected 'Origin' and a zone")]
    [InlineData("3 1.25", "2 1.25", "nodes: line 4: expected each node once")]
    [InlineData("2,,3,2", "2,,3,9", "net: row 3, field toNodeId: no node has the id '9'")]
    [InlineData("2,,3,2", "1,,3,2", "net: row 3, field linkId: expected a unique id")]
    [InlineData("2.25,45", "2.25,0", "net: row 3, field freeSpeed: expected a speed above 0")]
    [InlineData("8,7,30", "8,6,30", "trips: row 3, field dZoneId: no node has the zone '6'")]
    public void AFaultIsNamedWithItsPlace(string good, string bad, string message)
    {
        var files = Tntp.Any(text => text.Contains(good)) ? Tntp : Gmns;

        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Read(files.Select(text => text.Replace(good, bad)))).Message
        );
    }

    [Fact]
    public void FilesInTheWrongOrderAreNamed()
    {
        Assert.Contains(
            "expected a TNTP network file",
            Assert.Throws<InputException>(() => Read([Trips, Net, Nodes])).Message
        );
        Assert.Contains(
            "expected a TNTP trips file",
            Assert.Throws<InputException>(() => Read([Net, Net, Nodes])).Message
        );
        Assert.Contains(
            "expected a TNTP node file",
            Assert.Throws<InputException>(() => Read([Net, Trips, Net])).Message
        );
    }

    [Fact]
    public void ATripsFileCutShortIsWarnedOf() =>
        Assert.Contains(
            "<TOTAL OD FLOW> says",
            Assert.Single(Read([Net, Trips[..Trips.IndexOf("Origin 2")], Nodes]).Warnings).Message
        );

    [Fact]
    public void AnInlineScenarioOpensNoFile()
    {
        var travel = new TravelSettings
        {
            Metric = TravelMetric.Network,
            Net = _scratch.Write("net", Net),
            Trips = _scratch.Write("trips", Trips),
        };

        Assert.Contains("no file is opened", Assert.Throws<InputException>(() => SmallRoads.Load(travel)).Message);
    }

    [Fact]
    public void ADamagedFileIsRefusedOrAssigned()
    {
        LongTests.Require();
        string[] splinters =
        [
            "0",
            "-1",
            "1e12",
            "1e308",
            "1e-300",
            "99",
            "NaN",
            ",",
            ";",
            ":",
            "\n",
            " ",
            "\"",
            "<",
            ">",
            "~",
            "Origin",
            "\0",
            ".",
        ];
        var refused = 0;
        var assigned = 0;
        for (var seed = 0; seed < 2000; seed++)
        {
            var rng = new Rng(seed);
            string[] files = [.. seed % 2 == 0 ? Tntp : Gmns];
            ref var text = ref files[rng.Next(files.Length)];
            for (var blows = rng.Between(1, 3); blows > 0 && text.Length > 0; blows--)
            {
                var at = rng.Next(text.Length);
                text = rng.Next(4) switch
                {
                    0 => text[..at] + text[Math.Min(text.Length, at + rng.Next(40))..],
                    1 => text.Insert(at, rng.Pick(splinters)),
                    2 => text.Insert(at, $"{(char)rng.Next(300)}"),
                    _ => new Regex("[0-9.]+").Replace(text, rng.Pick(splinters), 1, at),
                };
            }

            try
            {
                assigned += Assigned.Of(Read(files).Scenario.Travel).Converged ? 1 : 0;
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.True(refused > 200 && assigned > 200, $"{refused} refused and {assigned} assigned");
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Separate(string text, string separator) =>
        Gmns.Contains(text) ? text.Replace(",", separator) : Regex.Replace(text, " (?![^<>\n]*>)", separator);

    private string Roads(IEnumerable<byte[]> files) =>
        Encoding.UTF8.GetString(Model.Json.ToFile(Read(files).Scenario.Travel.Roads));

    private LoadedScenario Read(IEnumerable<string> files, params string[] overrides) =>
        Read(files.Select(Utf8), overrides);

    // The files have no endings, so only their content can say what they are.
    private LoadedScenario Read(IEnumerable<byte[]> files, params string[] overrides)
    {
        foreach (var (content, name) in files.Zip(["net", "trips", "nodes"]))
        {
            _scratch.Write(name, content);
        }

        const string Scenario =
            """{ "travel": { "metric": "network", "net": "net", "trips": "trips", "nodes": "nodes" } }""";
        return ScenarioReader.Read(_scratch.Write("scenario.json", Scenario), overrides);
    }
}
