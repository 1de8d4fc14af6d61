using FreightMarket.Input.Streets.Osm;

namespace FreightMarket.Input.Streets;

/// <summary>Where a map has shops and industry. An area counts as the mean of its corners.</summary>
internal sealed class Landmarks
{
    public Landmarks(string path)
    {
        // Of several versions of a place, the last in the file counts.
        var areas = new OrderedDictionary<long, (List<Point> Kind, long[] Corners)>();
        var nodes = new OrderedDictionary<long, (List<Point> Kind, Point Position)>();
        var positions = new Dictionary<long, Point>();
        OsmFile.Read(path, new OsmVisitor(Way: AddArea));
        var wanted = areas.Values.SelectMany(area => area.Corners).ToHashSet();
        OsmFile.Read(path, new OsmVisitor(Node: AddNode));
        foreach (var (kind, position) in nodes.Values)
        {
            kind.Add(position);
        }

        foreach (var (kind, ids) in areas.Values)
        {
            var corners = ids.Distinct().Where(positions.ContainsKey).Select(id => positions[id]).ToList();
            if (corners.Count > 0)
            {
                kind.Add(new Point(corners.Average(corner => corner.X), corners.Average(corner => corner.Y)));
            }
        }

        void AddArea(OsmWay way)
        {
            areas.Remove(way.Id);
            if (KindOf(way.Tags) is { } kind)
            {
                areas.Add(way.Id, (kind, way.Nodes));
                foreach (var (id, position) in way.Nodes.Zip(way.Positions).Where(node => node.Second is not null))
                {
                    positions[id] = position!.Value;
                }
            }
        }

        void AddNode(OsmNode node)
        {
            nodes.Remove(node.Id);
            if (node.Position is not { } position)
            {
                return;
            }

            if (KindOf(node.Tags) is { } kind)
            {
                nodes.Add(node.Id, (kind, position));
            }

            if (wanted.Contains(node.Id))
            {
                positions[node.Id] = position;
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
