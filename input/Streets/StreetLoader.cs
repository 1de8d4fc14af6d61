using FreightMarket.Input.Network;
using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>
/// Reads the map that travel.osm names, and puts the sites on it, so that the scenario needs it no more.
/// </summary>
internal sealed class StreetLoader
{
    private const string Credit = "© OpenStreetMap contributors";

    /// <summary>A site farther than this from a road is probably a mistake.</summary>
    private const double FarKm = 0.5;

    private readonly StreetMap _map;
    private readonly StreetFinder _finder;
    private readonly Faults _faults;

    private StreetLoader(StreetMap map, Faults faults)
    {
        _map = map;
        _finder = new StreetFinder(map.Stoppable);
        _faults = faults;
    }

    public static TravelSettings Load(Scenario scenario, string? folder, Faults faults)
    {
        var rows = Sections.In(scenario).SelectMany(section => section.Locations(scenario));
        return Load(scenario.Travel, [.. scenario.Places, .. rows.Where(row => row.Place is null)], folder, faults);
    }

    /// <summary>
    /// The settings with their <see cref="TravelSettings.Roads"/>, which have a node for each of the rows. Without a
    /// folder, no file is opened.
    /// </summary>
    public static TravelSettings Load(TravelSettings travel, IReadOnlyList<Located> rows, string? folder, Faults faults)
    {
        if (folder is null)
        {
            throw new InputException([
                new Fault(faults.OriginOf(travel), "osm", "expected inline tables in gmns; no file is opened here"),
            ]);
        }

        ValidateSettings(travel, faults);
        var path = TextFile.Resolve(folder, travel.Osm!);
        var map = new StreetMap(path, new VehicleRules(travel.Vehicle, travel.Speeds));
        faults.Files.Add(Path.GetFullPath(path));
        foreach (var omission in map.Omissions())
        {
            faults.Warn(new Origin(path), null, omission);
        }

        var (roads, zones) = new StreetLoader(map, faults).Place(rows, TripEnds(travel, folder, faults));
        return NetworkLoader.WithDemand(travel, roads, zones, folder, faults);
    }

    private static void ValidateSettings(TravelSettings travel, Faults faults)
    {
        if ((travel.Net ?? travel.Nodes ?? (object?)travel.Gmns) is not null)
        {
            faults.Add(travel, nameof(travel.Osm), "expected either osm, or net, nodes or gmns, but not both");
        }

        string[] unused = ["speedKmh", "lengthUnit", "timeUnit", "coordinateUnit", "tollFactor", "distanceFactor"];
        foreach (var field in Field.Of(typeof(TravelSettings)))
        {
            if (unused.Contains(field.Name) && field.Get(travel) is not null)
            {
                faults.Warn(travel, field.Name, "a map from OpenStreetMap does not use it");
            }
        }

        var seen = new HashSet<string>();
        foreach (var speed in (travel.Speeds ?? []).Where(speed => speed.Highway.Length > 0))
        {
            if (RoadClass.Require(speed, speed.Highway, faults) && !seen.Add(speed.Highway))
            {
                faults.Add(speed, nameof(speed.Highway), $"expected one row for {Words.Quote(speed.Highway)}");
            }
        }
    }

    /// <summary>
    /// The zones that the demand tables name. The tables' faults are reported when their trips are read.
    /// </summary>
    private static IEnumerable<string> TripEnds(TravelSettings travel, string folder, Faults faults) =>
        (travel.Periods ?? [])
            .Select(period => period.Trips)
            .Prepend(travel.Trips)
            .OfType<string>()
            .SelectMany(path => Peek(TextFile.Resolve(folder, path), faults))
            .SelectMany(row => new[] { row.OZoneId, row.DZoneId });

    private static IReadOnlyList<GmnsDemand> Peek(string path, Faults faults)
    {
        try
        {
            return new Binder(new Faults(path) { CodePage = faults.CodePage }).BindTable<GmnsDemand>(path, "demand");
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>
    /// The network with the sites on it, and the node of each site and OpenStreetMap node that is named.
    /// </summary>
    private (RoadNetwork Roads, RoadDraft Zones) Place(IReadOnlyList<Located> rows, IEnumerable<string> tripEnds)
    {
        var byPosition = new OrderedDictionary<Point, StreetSpot>();
        Located[] placed = [.. rows.Where(row => PositionOf(row) is not null)];
        var spots = Workers.Current.Map(placed.Length, row => _finder.Nearest(PositionOf(placed[row])!.Value));
        foreach (var (row, spot) in placed.Zip(spots))
        {
            var position = PositionOf(row)!.Value;
            byPosition[position] = spot;
            WarnIfFar(row, position, spot);
        }

        var byNode = new OrderedDictionary<string, StreetSpot>();
        var named = rows.Select(row => row.Node).OfType<string>().Union(tripEnds.Except(rows.Select(row => row.Id)));
        foreach (var id in named)
        {
            if (_map.PositionOf(id) is { } position)
            {
                byNode[id] = _finder.Nearest(position);
            }
        }

        var placer = new SitePlacer(_map, byPosition.Values.Concat(byNode.Values));
        var positionNodes = byPosition.ToDictionary(site => site.Key, site => placer.NodeAt(site.Value));
        var namedNodes = byNode.ToDictionary(site => site.Key, site => placer.NodeAt(site.Value, site.Key));
        placer.CloseShortCuts();
        var (roads, numbers) = _map.Graph.ToRoads();

        var zones = new RoadDraft();
        zones.Nodes.AddRange(roads.Nodes);
        foreach (var row in rows)
        {
            var node = PositionOf(row) is { } at ? positionNodes[at] : namedNodes.GetValueOrDefault(row.Node ?? "", -1);
            if (node >= 0)
            {
                zones.Zones.TryAdd(row.Id, numbers[node]);
            }
        }

        foreach (var (id, node) in namedNodes)
        {
            zones.Zones.TryAdd(id, numbers[node]);
        }

        PlacedSite[] sites = [.. byPosition.Keys.Select(at => new PlacedSite(at, numbers[positionNodes[at]]))];
        return (roads with { Sites = sites, Credit = Credit }, zones);
    }

    private static Point? PositionOf(Located row) =>
        row is { Node: null, Lon: { } lon, Lat: { } lat } ? new Point(lon, lat) : null;

    private void WarnIfFar(Located row, Point position, StreetSpot spot)
    {
        var km = position.ArcTo(spot.Position);
        if (km > FarKm)
        {
            var swappedKm = Math.Abs(position.X) <= 90 ? _finder.KmFrom(new Point(position.Y, position.X)) : km;
            var hint = swappedKm < km / 10 ? "; lat and lon look swapped" : "";
            _faults.Warn(row, null, $"the nearest road is {km:#,0.#} km away, and drives start there{hint}");
        }
    }
}
