using System.Xml;

namespace FreightMarket.Input.Streets.Osm;

/// <summary>Reads OpenStreetMap's XML format.</summary>
internal sealed class OsmXmlReader(XmlReader xml, string path)
{
    private const int MostRemarkLength = 200;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        IgnoreComments = true,
        IgnoreWhitespace = true,
    };

    private readonly List<long> _nodes = [];
    private readonly List<Point?> _positions = [];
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
            if (xml is { NodeType: XmlNodeType.Element, Depth: 1 })
            {
                VisitElement(visitor);
            }
        }
    }

    private void VisitElement(OsmVisitor visitor)
    {
        // An editor keeps what was deleted in the file until it is uploaded.
        var isDeleted = xml["action"] == "delete" || xml["visible"] == "false";
        var version = int.TryParse(xml["version"], out var number) ? number : 0;
        if (xml.Name == "node" && visitor.Node is { } visitNode)
        {
            Point? position = isDeleted ? null : Position();
            visitNode(new OsmNode(Id("id"), version, position, Tags()));
        }
        else if (xml.Name == "way" && visitor.Way is { } visitWay)
        {
            var id = Id("id");
            var tags = Tags();
            Point?[] positions = _positions.Exists(position => position is not null) ? [.. _positions] : [];
            visitWay(new OsmWay(id, version, [.. _nodes], tags) { Positions = positions });
        }
        else if (xml.Name == "relation" && visitor.Relation is { } visitRelation)
        {
            long? id = xml["id"] is null ? null : Id("id");
            var tags = Tags();
            visitRelation(new OsmRelation(id, version, [.. _members], tags));
        }
        else if (xml.Name == "remark")
        {
            RefuseIfFailed();
        }

        OsmTags Tags() => ReadChildren() is var tags && isDeleted ? OsmTags.None : tags;
    }

    /// <summary>A server that runs out of time ends the file properly, and says so only in a remark.</summary>
    private void RefuseIfFailed()
    {
        var remark = xml.ReadString().Trim();
        if (remark.Contains("error", StringComparison.OrdinalIgnoreCase))
        {
            var shown = string.Concat(remark.Take(MostRemarkLength).Select(one => char.IsControl(one) ? ' ' : one));
            throw Fault(null, $"expected a whole map, but its server left the remark '{shown}'; download it again");
        }
    }

    /// <summary>Returns the element's tags, and leaves its nodes and members in their lists.</summary>
    private OsmTags ReadChildren()
    {
        _nodes.Clear();
        _positions.Clear();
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
                    _positions.Add(xml["lat"] is null ? null : Position());
                    break;
                case "member" when Enum.TryParse<OsmKind>(xml["type"], ignoreCase: true, out var kind):
                    _members.Add(new OsmMember(kind, Id("ref"), xml["role"] ?? ""));
                    break;
            }
        }

        return tags;
    }

    private Point Position() => new(Degrees("lon", 180), Degrees("lat", 90));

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
