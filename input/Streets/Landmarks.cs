using FreightMarket.Input.Streets.Osm;

namespace FreightMarket.Input.Streets;

/// <summary>Where a map has shops and industry. An area counts as the mean of its corners.</summary>
internal sealed class Landmarks
{
    public Landmarks(string path)
    {
        var areas = new List<(List<Point> Kind, long[] Corners)>();
        OsmFile.Read(path, new OsmVisitor(Way: AddArea));
        var wanted = areas.SelectMany(area => area.Corners).ToHashSet();
        var positions = new Dictionary<long, Point>();
        OsmFile.Read(path, new OsmVisitor(Node: AddNode));
        foreach (var (kind, ids) in areas)
        {
            var corners = ids.Distinct().Where(positions.ContainsKey).Select(id => positions[id]).ToList();
            if (corners.Count > 0)
            {
                kind.Add(new Point(corners.Average(corner => corner.X), corners.Average(corner => corner.Y)));
            }
        }

        void AddArea(OsmWay way)
        {
            if (KindOf(way.Tags) is { } kind)
            {
                areas.Add((kind, way.Nodes));
            }
        }

        void AddNode(OsmNode node)
        {
            KindOf(node.Tags)?.Add(node.Position);
            if (wanted.Contains(node.Id))
            {
                positions[node.Id] = node.Position;
            }
        }
    }

    public List<Point> Shops { get; } = [];

    public List<Point> Industry { get; } = [];

    private List<Point>? KindOf(OsmTags tags)
    {
        if (tags["shop"] is not (null or "no" or "vacant"))
        {
            return Shops;
        }

        var isIndustrial =
            tags["landuse"] == "industrial"
            || tags["building"] is "industrial" or "warehouse" or "factory"
            || tags["man_made"] == "works"
            || tags["industrial"] is not (null or "no");
        return isIndustrial ? Industry : null;
    }
}
