using System.IO.Compression;
using System.Text;
using FreightMarket.Input;
using FreightMarket.Input.Network;
using FreightMarket.Input.Streets;
using FreightMarket.Model.Network;
using FreightMarket.Reports.Network;
using Google.Protobuf;
using ICSharpCode.SharpZipLib.BZip2;

namespace FreightMarket.UnitTests.Streets;

public sealed class MapFileTests : IDisposable
{
    /// <summary>
    /// Of the three sides of this triangle, the one-way street leads from A to B, and the others back.
    /// </summary>
    private static readonly TinyMap Triangle = new("A   B\n\n\nC", "AB oneway=yes", "BCA");

    private static readonly Dictionary<string, byte[]> Forms = new()
    {
        ["xml"] = Utf8(Triangle.Xml),
        ["utf-16"] = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Triangle.Xml)],
        ["gzip"] = Pack(Utf8(Triangle.Xml), stream => new GZipStream(stream, CompressionLevel.Optimal)),
        ["bzip2"] = Bzip2(Triangle.Xml),
        ["two bzip2 streams"] = [.. Bzip2(Triangle.Xml[..99]), .. Bzip2(Triangle.Xml[99..])],
        ["pbf"] = Pbf(),
        ["pbf with locations on ways"] = Pbf(onWays: true),
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_same_roads(string form)
    {
        var legs = CarLegs(_scratch.Write("map.osm", Forms[form]), Triangle.Table("AB"), PathMeasure.Time);

        Assert.Equal(4 * TinyMap.StepKm, legs.Between(0, 1).Km, 0.001);
        Assert.Equal(8 * TinyMap.StepKm, legs.Between(1, 0).Km, 0.001);
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_file_cut_short_is_refused_and_a_changed_byte_never_crashes(string form)
    {
        var whole = Forms[form];
        var rng = new Rng(1, form);
        for (var trial = 0; trial < 60; trial++)
        {
            // The last bytes of a packed file hold only its checksum.
            Assert.Throws<InputException>(() => Read(whole[..rng.Next(whole.Length - 12)]));

            byte[] changed = [.. whole];
            changed[rng.Next(whole.Length)] = (byte)rng.Next(256);
            var failure = Record.Exception(() => Read(changed));
            Assert.True(failure is null or InputException, failure?.ToString());
        }
    }

    [Theory]
    [InlineData("", "found an empty one")]
    [InlineData("id,lat,lon", "expected an OpenStreetMap file")]
    [InlineData("<html><body>Not found</body></html>", "found <html>")]
    [InlineData("<osm/>", "expected a map with roads")]
    [InlineData("<osm><node id='1' lat='1' lon='2'>", "damaged or cut short")]
    [InlineData("<osm>\n<node id='1' lat='95' lon='2'/></osm>", "line 2, field lat: expected a number from -90 to 90")]
    [InlineData("<osm><way id='1'><tag k='highway' v='path'/></way></osm>", "1 (not for motor traffic)")]
    [InlineData("<osm><remark> runtime error: Query timed out </remark></osm>", "'runtime error: Query timed out'")]
    public void A_file_that_is_no_map_of_roads_says_so(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Utf8(text))).Message);

    /// <summary>Way 1 leads straight from node 1 to node 2 in 1 km, and way 2 goes round in 3 km.</summary>
    [Theory]
    [InlineData("1 v2 primary 1,2 access=no | 1 v1 primary 1,2", 3)]
    [InlineData("1 v1 primary 1,2 | 1 v2 primary 1,2 access=no", 3)]
    [InlineData("1 v2 primary 1,2 | 1 v1 primary 1,2 access=no", 1)]
    [InlineData("1 v1 primary 1,2 | 1 v2 deleted", 3)]
    [InlineData("1 v2 deleted | 1 v1 primary 1,2", 3)]
    [InlineData("1 v0 primary 1,5 | 1 v0 primary 5,2", 1)]
    [InlineData("1 v1 primary 1,5 | 1 v1 primary 1,5,2 | 1 v1 primary 5,2", 1)]
    public void The_newest_version_of_a_way_holds_with_all_of_its_pieces(string ways, double km)
    {
        var legs = CarLegs(_scratch.Write("map.osh", Square(ways)), "id,node\na,1\nb,2\n", PathMeasure.Time);

        Assert.Equal(km, legs.Between(0, 1).Km, 0.01);
    }

    [Fact]
    public void A_way_that_contradicts_itself_is_named() =>
        Assert.Contains(
            "expected way 1 once",
            Assert.Throws<InputException>(() => Read(Utf8(Square("1 v0 primary 1,2 | 1 v0 service 1,2")))).Message
        );

    [Fact]
    public void Real_maps_give_the_published_distances()
    {
        var rows = File.ReadLines(Repository.Shared("data/osm/distances.csv")).Skip(1).Select(line => line.Split(','));

        // The first drive starts on a street that can only be left: its one way in is a pedestrian square.
        foreach (var row in rows.Skip(1))
        {
            var legs = CarLegs(
                Repository.Shared($"data/osm/{row[0]}"),
                $"id,lat,lon\na,{row[2]},{row[3]}\nb,{row[4]},{row[5]}\n",
                row[1].Contains("shortest") ? PathMeasure.Distance : PathMeasure.Time
            );
            var metres = double.Parse(row[6]);
            Assert.Equal(metres, legs.Between(0, 1).Km * 1000, Math.Max(30, 0.05 * metres));
        }
    }

    /// <summary>The nodes' positions are on the ways alone, as Overpass writes them under "out geom".</summary>
    private static string Square(string ways)
    {
        (double Lat, double Lon)[] nodes = [default, (0, 0), (0, 0.009), (0.009, 0), (0.009, 0.009), (0, 0.004)];
        var elements = $"{ways} | 2 v1 primary 1,3,4,2".Split(" | ").Select(way => Way(way.Split(' ')));
        return $"<osm>{string.Concat(elements)}</osm>";

        string Way(string[] words) =>
            $"<way id='{words[0]}' version='{words[1][1..]}' visible='{(words[2] == "deleted" ? "false" : "true")}'>"
            + string.Concat(words.Skip(3).Take(1).SelectMany(ids => ids.Split(',')).Select(int.Parse).Select(Node))
            + string.Concat(words.Skip(4).Append($"highway={words[2]}").Select(tag => Tag(tag.Split('='))))
            + "</way>";

        string Node(int id) => $"<nd ref='{id}' lat='{nodes[id].Lat}' lon='{nodes[id].Lon}'/>";

        static string Tag(string[] tag) => $"<tag k='{tag[0]}' v='{tag[1]}'/>";
    }

    private StreetMap Read(byte[] bytes) =>
        new(_scratch.Write("map.osm", bytes), new VehicleRules(MapVehicle.Of(new StreetVehicle())));

    internal static LegTable CarLegs(string map, string places, PathMeasure measure)
    {
        using var scratch = new Scratch();
        var travel = new TravelSettings
        {
            Metric = TravelMetric.Network,
            Net = map,
            Vehicle = new() { Kind = VehicleKind.Car },
        };
        return new LegTable(MatrixInput.Read(travel, scratch.Write("places.csv", places), new Faults("")), measure);
    }

    /// <summary>
    /// The triangle, with A and B as dense nodes and C as a plain one. Differences are stored doubled.
    /// </summary>
    private static byte[] Pbf(bool onWays = false)
    {
        string[] texts = ["", "highway", "residential", "oneway", "yes"];
        byte[] dense = [.. Packed(1, 2, 2), .. Packed(8, 0, 0), .. Packed(9, 200_000_000, 80_000)];
        byte[] plain = [.. Number(1, 6), .. Number(8, 59_999), .. Number(9, 200_000_000)];
        byte[] oneWay = [.. Number(1, 1), .. Packed(2, 1, 3), .. Packed(3, 2, 4), .. Packed(8, 2, 2)];
        byte[] twoWay = [.. Number(1, 2), .. Packed(2, 1), .. Packed(3, 2), .. Packed(8, 4, 2, 3)];
        if (onWays)
        {
            oneWay = [.. oneWay, .. Packed(9, 0, 0), .. Packed(10, 200_000_000, 80_000)];
            twoWay = [.. twoWay, .. Packed(9, 0, 59_999, 60_000), .. Packed(10, 200_080_000, 79_999, 0)];
        }

        byte[] nodes = [.. Part(2, Part(2, dense)), .. Part(2, Part(1, plain))];
        byte[] block =
        [
            .. Part(1, [.. texts.SelectMany(text => Part(1, Utf8(text)))]),
            .. onWays ? [] : nodes,
            .. Part(2, [.. Part(3, oneWay), .. Part(3, twoWay)]),
        ];
        var packed = Pack(block, stream => new ZLibStream(stream, CompressionLevel.Optimal));
        return
        [
            .. Framed("OSMHeader", Part(1, Part(4, Utf8("DenseNodes")))),
            .. Framed("OSMData", [.. Number(2, block.Length), .. Part(3, packed)]),
        ];
    }

    private static byte[] Framed(string type, byte[] blob)
    {
        byte[] header = [.. Part(1, Utf8(type)), .. Number(3, blob.Length)];
        return [0, 0, 0, (byte)header.Length, .. header, .. blob];
    }

    private static byte[] Number(int field, long value) => Varints(field << 3, value);

    private static byte[] Part(int field, byte[] bytes) => [.. Varints((field << 3) | 2, bytes.Length), .. bytes];

    private static byte[] Packed(int field, params long[] values) => Part(field, Varints(values));

    private static byte[] Varints(params long[] values)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes))
        {
            Array.ForEach(values, output.WriteInt64);
        }

        return bytes.ToArray();
    }

    private static byte[] Bzip2(string text) => Pack(Utf8(text), stream => new BZip2OutputStream(stream, 1));

    private static byte[] Pack(byte[] bytes, Func<Stream, Stream> packer)
    {
        using var packed = new MemoryStream();
        using (var stream = packer(packed))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
