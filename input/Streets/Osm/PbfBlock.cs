using System.Text;

namespace FreightMarket.Input.Streets.Osm;

/// <summary>The elements in one block of a PBF file. Field numbers are those of osmformat.proto.</summary>
internal sealed class PbfBlock(PbfMessage block)
{
    private const double NanodegreesPerDegree = 1e9;

    private readonly long _granularity = block.Number(field: 17) ?? 100;
    private readonly long _latOffset = block.Number(field: 19) ?? 0;
    private readonly long _lonOffset = block.Number(field: 20) ?? 0;

    /// <summary>Keys, values and roles are positions in this table.</summary>
    private string[] Texts =>
        field ??= [
            .. block.Messages(1).SelectMany(table => table.Parts(1)).Select(text => Encoding.UTF8.GetString(text)),
        ];

    public void Visit(OsmVisitor visitor)
    {
        foreach (var group in block.Messages(field: 2))
        {
            Visit(group.Messages(field: 1).Select(Node), visitor.Node);
            Visit(group.Messages(field: 2).SelectMany(DenseNodes), visitor.Node);
            Visit(group.Messages(field: 3).Select(Way), visitor.Way);
            Visit(group.Messages(field: 4).Select(Relation), visitor.Relation);
        }
    }

    private static void Visit<T>(IEnumerable<T> elements, Action<T>? visit)
    {
        foreach (var element in visit is null ? [] : elements)
        {
            visit!(element);
        }
    }

    private OsmNode Node(PbfMessage node)
    {
        var (version, isDeleted) = Info(node);
        return isDeleted
            ? new OsmNode(Signed(field: 1), version, null, OsmTags.None)
            : new OsmNode(Signed(field: 1), version, Position(Signed(field: 8), Signed(field: 9)), Tags(node));

        long Signed(int field) => PbfMessage.Signed(node.Number(field) ?? throw Incomplete());
    }

    private IEnumerable<OsmNode> DenseNodes(PbfMessage nodes)
    {
        var ids = nodes.RunningSums(field: 1);
        var lats = nodes.RunningSums(field: 8);
        var lons = nodes.RunningSums(field: 9);
        if (lats.Length != ids.Length || lons.Length != ids.Length)
        {
            throw Incomplete();
        }

        var info = nodes.Messages(field: 5).FirstOrDefault();
        var versions = info?.Numbers(field: 1) ?? [];
        var visible = info?.Numbers(field: 6) ?? [];

        // Keys and values take turns, and a 0 ends the tags of each node.
        var texts = nodes.Numbers(field: 10);
        var next = 0;
        for (var node = 0; node < ids.Length; node++)
        {
            OsmTags? tags = null;
            for (; next + 1 < texts.Length && texts[next] != 0; next += 2)
            {
                tags ??= new OsmTags();
                tags.Add(Text(texts[next]), Text(texts[next + 1]));
            }

            next++;
            var version = node < versions.Length ? (int)versions[node] : 0;
            yield return node < visible.Length && visible[node] == 0
                ? new OsmNode(ids[node], version, null, OsmTags.None)
                : new OsmNode(ids[node], version, Position(lats[node], lons[node]), tags ?? OsmTags.None);
        }
    }

    private OsmWay Way(PbfMessage way)
    {
        var nodes = way.RunningSums(field: 8);
        var lats = way.RunningSums(field: 9);
        var lons = way.RunningSums(field: 10);
        if (lats.Length != lons.Length || (lats.Length > 0 && lats.Length != nodes.Length))
        {
            throw Incomplete();
        }

        // A node that the extract lacks is given a position off the globe.
        var (version, isDeleted) = Info(way);
        return new OsmWay(way.Number(field: 1) ?? 0, version, nodes, isDeleted ? OsmTags.None : Tags(way))
        {
            Positions = lats.Length == 0 ? [] : [.. lats.Zip(lons, OnGlobe)],
        };
    }

    private static (int Version, bool IsDeleted) Info(PbfMessage element) =>
        element.Messages(field: 4).FirstOrDefault() is { } info
            ? ((int)(info.Number(field: 1) ?? 0), info.Number(field: 6) == 0)
            : (0, false);

    private OsmRelation Relation(PbfMessage relation)
    {
        var roles = relation.Numbers(field: 8);
        var ids = relation.RunningSums(field: 9);
        var kinds = relation.Numbers(field: 10);
        var members = kinds
            .Zip(ids, roles)
            .Select(one => new OsmMember((OsmKind)one.First, one.Second, Text(one.Third)));
        var (version, isDeleted) = Info(relation);
        var tags = isDeleted ? OsmTags.None : Tags(relation);
        return new OsmRelation(relation.Number(field: 1), version, [.. members], tags);
    }

    private OsmTags Tags(PbfMessage element)
    {
        var tags = new OsmTags();
        foreach (var (key, value) in element.Numbers(field: 2).Zip(element.Numbers(field: 3)))
        {
            tags.Add(Text(key), Text(value));
        }

        return tags;
    }

    private Point Position(long lat, long lon) =>
        OnGlobe(lat, lon) ?? throw new InvalidDataException("A node lies off the globe.");

    private Point? OnGlobe(long lat, long lon)
    {
        var east = (_lonOffset + (_granularity * lon)) / NanodegreesPerDegree;
        var north = (_latOffset + (_granularity * lat)) / NanodegreesPerDegree;
        return Math.Abs(east) <= 180 && Math.Abs(north) <= 90 ? new Point(east, north) : null;
    }

    private string Text(long index) => index >= 0 && index < Texts.Length ? Texts[index] : throw Incomplete();

    private static InvalidDataException Incomplete() => new("An element is incomplete.");
}
