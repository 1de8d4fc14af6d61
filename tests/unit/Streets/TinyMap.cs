using System.Xml.Linq;
using FreightMarket.Input;
using FreightMarket.Input.Network;
using FreightMarket.Model.Network;
using FreightMarket.Reports.Network;

namespace FreightMarket.UnitTests.Streets;

/// <summary>
/// A map drawn as text, one step to a character. Capital letters are nodes, and small letters are places off them. It
/// lies by the equator, where a step is as long eastwards as northwards.
/// </summary>
internal sealed class TinyMap
{
    public const double StepKm = 0.111195;
    private const double StepDegrees = 0.001;

    private readonly Dictionary<char, Point> _points = [];
    private readonly XElement _osm = new("osm");

    /// <summary>
    /// A way is its nodes and then its tags, such as "ABC oneway=yes"; it is residential unless they differ.
    /// </summary>
    public TinyMap(string drawing, params string[] ways)
    {
        foreach (var (row, line) in drawing.Split('\n').Index())
        {
            foreach (var (column, letter) in line.Index().Where(cell => char.IsLetter(cell.Item)))
            {
                _points[letter] = new Point(10 + (column * StepDegrees), -row * StepDegrees);
            }
        }

        foreach (var (letter, at) in _points.Where(point => char.IsUpper(point.Key)))
        {
            _osm.Add(new XElement("node", Id(letter), new XAttribute("lat", at.Y), new XAttribute("lon", at.X)));
        }

        foreach (var way in ways.Select(way => way.Split(' ', 2)))
        {
            var nodes = way[0].Select(node => new XElement("nd", new XAttribute("ref", (int)node)));
            _osm.Add(
                new XElement("way", Id(WayId(way[0])), nodes, Tags($"highway=residential {way.ElementAtOrDefault(1)}"))
            );
        }
    }

    /// <summary>Without delays, so that the speed on a road is its limit.</summary>
    public TravelSettings Travel { get; set; } = new() { Metric = TravelMetric.Network, Delays = MapDelays.None };

    /// <summary>Those of the last drive.</summary>
    public string Warnings { get; private set; }

    public string Xml => _osm.ToString();

    public Point this[char letter] => _points[letter];

    public TinyMap Tag(char node, string tags)
    {
        _osm.Elements("node").Single(one => (int)one.Attribute("id") == node).Add(Tags(tags));
        return this;
    }

    /// <summary>The members are the from way, a node or ways to go by, and the to way: "AB B BC".</summary>
    public TinyMap Restrict(string members, string tags)
    {
        var names = members.Split(' ');
        var roles = names.Skip(2).Select(_ => "via").Prepend("from").Append("to");
        var elements = names.Zip(roles, (name, role) =>
            new XElement(
                "member",
                new XAttribute("type", name.Length == 1 ? "node" : "way"),
                new XAttribute("ref", WayId(name)),
                new XAttribute("role", role)
            )
        );
        _osm.Add(new XElement("relation", elements, Tags($"type=restriction {tags}")));
        return this;
    }

    public TinyMap For(VehicleKind kind, double? tonnes = null, double? heightM = null)
    {
        Travel = Travel with
        {
            Vehicle = new StreetVehicle
            {
                Kind = kind,
                Tonnes = tonnes,
                HeightM = heightM,
            },
        };
        return this;
    }

    /// <summary>
    /// The length of the shortest way from the first letter to the second. Further letters are places too.
    /// </summary>
    public double Steps(string places) => Math.Round(Drive(places, PathMeasure.Distance).Km / StepKm, 1);

    public Drive Drive(string places, PathMeasure measure = PathMeasure.Time) =>
        new LegTable(Load(places), measure).Between(0, 1);

    public Scenario Load(string places)
    {
        using var scratch = new Scratch();
        var faults = new Faults("test");
        var scenario = MatrixInput.Read(
            Travel with
            {
                Net = scratch.Write("map.osm", Xml),
            },
            scratch.Write("places.csv", Table(places)),
            faults
        );
        Warnings = string.Join('\n', faults.Warnings);
        return scenario;
    }

    public string Table(string places) =>
        "id,lat,lon\n" + string.Concat(places.Select(place => $"{place},{this[place].Y:F3},{this[place].X:F3}\n"));

    private static long WayId(string nodes) => nodes.Aggregate(0L, (id, node) => (id * 100) + node);

    private static XAttribute Id(long id) => new("id", id);

    // A tilde stands for a space in a value, and two stand for a tilde.
    private static IEnumerable<XElement> Tags(string tags) =>
        tags.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(tag => tag.Replace('~', ' ').Replace("  ", "~").Split('=', 2))
            .Select(tag => new XElement("tag", new XAttribute("k", tag[0]), new XAttribute("v", tag[1])));
}
