using System.Xml;

namespace FreightMarket.Input.Streets.Osm;

/// <summary>Reads OpenStreetMap's XML format.</summary>
internal sealed class OsmXmlReader(XmlReader xml, string path)
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        IgnoreComments = true,
        IgnoreWhitespace = true,
    };

    private readonly List<long> _nodes = [];
    private readonly List<OsmMember> _members = [];

    public static void Read(Stream stream, string path, OsmVisitor visitor)
    {
        using var xml = XmlReader.Create(stream, Settings);
        new OsmXmlReader(xml, path).Visit(visitor);
    }

    private void Visit(OsmVisitor visitor)
    {
        xml.MoveToContent();
        if (xml.Name != "osm")
        {
            throw Fault(null, $"expected an OpenStreetMap file, which starts with <osm>, found <{xml.Name}>");
        }

        while (xml.Read())
        {
            if (xml is not { NodeType: XmlNodeType.Element, Depth: 1 } || IsDeleted())
            {
                continue;
            }

            if (xml.Name == "node" && visitor.Node is { } visitNode)
            {
                var position = new Point(Degrees("lon", 180), Degrees("lat", 90));
                visitNode(new OsmNode(Id("id"), position, ReadChildren()));
            }
            else if (xml.Name == "way" && visitor.Way is { } visitWay)
            {
                var id = Id("id");
                var tags = ReadChildren();
                visitWay(new OsmWay(id, [.. _nodes], tags));
            }
            else if (xml.Name == "relation" && visitor.Relation is { } visitRelation)
            {
                var tags = ReadChildren();
                visitRelation(new OsmRelation([.. _members], tags));
            }
        }
    }

    // An editor keeps what was deleted in the file until it is uploaded.
    private bool IsDeleted() => xml["action"] == "delete" || xml["visible"] == "false";

    /// <summary>Returns the element's tags, and leaves its nodes and members in their lists.</summary>
    private OsmTags ReadChildren()
    {
        _nodes.Clear();
        _members.Clear();
        if (xml.IsEmptyElement)
        {
            return OsmTags.None;
        }

        var tags = new OsmTags();
        while (xml.Read() && xml.Depth > 1)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.Name : null)
            {
                case "tag":
                    tags.Add(xml["k"] ?? "", xml["v"] ?? "");
                    break;
                case "nd" when xml.Depth == 2:
                    _nodes.Add(Id("ref"));
                    break;
                case "member" when Enum.TryParse<OsmKind>(xml["type"], ignoreCase: true, out var kind):
                    _members.Add(new OsmMember(kind, Id("ref"), xml["role"] ?? ""));
                    break;
            }
        }

        return tags;
    }

    private long Id(string attribute) =>
        long.TryParse(xml[attribute], out var id) ? id : throw Unexpected(attribute, "a whole number");

    private double Degrees(string attribute, double most) =>
        double.TryParse(xml[attribute], out var degrees) && Math.Abs(degrees) <= most
            ? degrees
            : throw Unexpected(attribute, $"a number from {-most} to {most}");

    private InputException Unexpected(string attribute, string expected) =>
        Fault(
            attribute,
            xml[attribute] is { } found
                ? $"expected {expected}, found {Words.Quote(found)}"
                : $"missing; expected {expected}"
        );

    private InputException Fault(string? attribute, string message) =>
        new([new Fault(Origin.Line(path, ((IXmlLineInfo)xml).LineNumber), attribute, message)]);
}
