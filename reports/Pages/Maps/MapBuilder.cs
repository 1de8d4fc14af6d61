using FreightMarket.Model.Network;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages.Maps;

/// <summary>
/// Puts one section's sites and drives on a map: by their coordinates, along the roads, or failing those in a sketch.
/// </summary>
internal sealed class MapBuilder
{
    private readonly Geography _geography;
    private readonly Dictionary<int, Point> _sketch = [];

    public MapBuilder(Geography geography, IEnumerable<Site> sites)
    {
        _geography = geography;
        List<Site> all = [.. sites];
        if (all.TrueForAll(site => site.Globe is not null))
        {
            Ground = Ground.Globe;
        }
        else if (all.TrueForAll(site => site.Plane is not null))
        {
            Ground = Ground.Plane;
        }
        else
        {
            Ground = Ground.Sketch;
            _sketch = Sketch.Of([.. all.DistinctBy(site => site.Index)], geography);
        }
    }

    public Ground Ground { get; }

    private RoadNetwork? Roads =>
        _geography is NetworkGeography { Roads: var roads } && Ground == (roads.OnGlobe ? Ground.Globe : Ground.Plane)
            ? roads
            : null;

    private Cordon? Cordon => _geography.Scenario.Policy?.Cordon;

    /// <summary>Null unless the cordon is round, and the map is true to scale.</summary>
    private CordonRing? Ring =>
        Ground != Ground.Sketch
        && Cordon is { Centre: { } place, RadiusKm: { } radius }
        && Position(_geography.Place(place)) is { } centre
            ? new CordonRing(centre, radius, Ground == Ground.Globe)
            : null;

    public double[] At(Site site) => Flat([Position(site)]);

    public double[] Straight(Site from, Site to) => Flat([Position(from), Position(to)]);

    /// <summary>A vehicle's way past the sites. On a network, each drive takes its most probable path.</summary>
    public double[] Through(VehicleProfile profile, params IReadOnlyList<Site> sites) =>
        Flat(
            sites
                .Zip(sites.Skip(1))
                .SelectMany(drive =>
                    WayBetween(_geography.For(profile), drive.First, drive.Second).Append(Position(drive.Second))
                )
                .Prepend(Position(sites[0]))
        );

    /// <summary>Places that belong to no one.</summary>
    public MapLayer Places(string name, Mark mark, IEnumerable<string> ids) =>
        MapLayer.Of(name, mark, ids, id => new MapFeature(At(_geography.Place(id))), ("id", id => id));

    /// <summary>The layers, over the roads and the cordon.</summary>
    public MapPanel Map(string title, IReadOnlyList<LegendKey> keys, params IEnumerable<MapLayer> layers) =>
        new(title, Ground, keys, [RoadBackdrop.Of(Roads ?? RoadNetwork.Empty), CordonLayer(), .. layers])
        {
            Wide = true,
            Credit = Roads?.Credit,
        };

    private static double[] Flat(IEnumerable<Point?> points) => MapFeature.Flat(points.OfType<Point>());

    private Point? Position(Site site) =>
        Ground switch
        {
            Ground.Globe => site.Globe,
            Ground.Plane => site.Plane,
            _ => _sketch.TryGetValue(site.Index, out var point) ? point : null,
        };

    /// <summary>
    /// The points of the path between two sites. On a map it starts and ends where they meet their streets; on other
    /// networks, the sites stand for their nodes.
    /// </summary>
    private IEnumerable<Point?> WayBetween(Geography geography, Site from, Site to)
    {
        if (geography is FormulaGeography { Treatment.IsShutOut: true } && Ring is { } ring)
        {
            return ring.WayRound(Position(from)!.Value, Position(to)!.Value).Select(point => (Point?)point);
        }

        if (Roads is not { } roads || ((NetworkGeography)geography).Paths(from, to) is not [var path, ..])
        {
            return [];
        }

        var links = path.Links.Select(link => roads.Links[link]);
        if (roads.Sites is null)
        {
            return links.SkipLast(1).Select(link => roads.Nodes[link.To].Position);
        }

        var courses = links.Where(link => link.Km > 0).Select(roads.Course);
        return courses.SelectMany((course, index) => course.Skip(index == 0 ? 0 : 1)).Select(point => (Point?)point);
    }

    private MapLayer CordonLayer() =>
        Ring is { } ring
            ? MapLayer.Of(
                "cordon",
                Mark.Dashed,
                [Cordon!],
                _ => new MapFeature(MapFeature.Flat(ring.Outline())),
                ("toll", cordon => cordon.Toll),
                ("radiusKm", cordon => cordon.RadiusKm),
                ("chargePerKm", cordon => cordon.ChargePerKm),
                ("closedTo", cordon => cordon.ClosedTo)
            )
            : new MapLayer("cordon", Mark.Dashed, [], []);
}
