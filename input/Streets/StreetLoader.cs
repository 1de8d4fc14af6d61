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

    /// <summary>The map is read once for each vehicle.</summary>
    private const int MostVehicles = 12;

    private readonly TravelSettings _travel;
    private readonly string _folder;
    private readonly Faults _faults;
    private readonly StreetMap[] _maps;

    private StreetLoader(TravelSettings travel, IEnumerable<VehicleProfile> fleets, string? folder, Faults faults)
    {
        _travel = travel;
        _faults = faults;
        _folder = folder ?? throw Refusal("expected inline tables in gmns; no file is opened here");
        ValidateSettings(travel, faults);
        MapVehicle[] vehicles = [.. fleets.Prepend(default).Select(fleet => MapVehicle.Of(travel, fleet)).Distinct()];
        if (vehicles.Length > MostVehicles)
        {
            throw Refusal($"expected at most {MostVehicles} different vehicles on a map, found {vehicles.Length}");
        }

        var path = TextFile.Resolve(folder, travel.Osm!);
        var links = 0;
        _maps = Array.ConvertAll(vehicles, vehicle =>
        {
            var rules = new VehicleRules(vehicle, travel.Speeds, travel.Delays ?? MapDelays.Typical);
            var map = new StreetMap(path, rules, KeepsClasses);
            links += map.Graph.Links.Count;
            return links <= Limits.MapLinks ? map : throw MapSize.TooLarge(path);
        });
        faults.Files.Add(Path.GetFullPath(path));
        foreach (var (text, isRoutine) in _maps.SelectMany(map => map.Omissions()).Distinct())
        {
            faults.Warn(new Origin(path), null, text, isRoutine);
        }

        InputException Refusal(string message) => new([new Fault(faults.OriginOf(travel), "osm", message)]);
    }

    private bool KeepsClasses => _travel.SpeedFactors?.Any(factor => factor.Highway is not null) ?? false;

    public static TravelSettings Load(Scenario scenario, string? folder, Faults faults)
    {
        var rows = Sections.In(scenario).SelectMany(section => section.Locations(scenario));
        var fleets = Sections.Fleets(scenario).Select(fleet => fleet.Profile);
        return new StreetLoader(scenario.Travel, fleets, folder, faults).Place(
            [.. scenario.Places, .. rows.Where(row => row.Place is null)],
            isCoupled: scenario.City?.Coupling is not null
        );
    }

    /// <summary>
    /// The settings with their <see cref="TravelSettings.Roads"/>, which have a node for each of the rows. Without a
    /// folder, no file is opened.
    /// </summary>
    public static TravelSettings Load(
        TravelSettings travel,
        IReadOnlyList<Located> rows,
        string? folder,
        Faults faults
    ) => new StreetLoader(travel, [], folder, faults).Place(rows, isCoupled: false);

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
    /// The zones that the demand tables name, each with the most trips an hour that leave it or enter it. The tables'
    /// faults are reported when their trips are read.
    /// </summary>
    private OrderedDictionary<string, double> TripEnds()
    {
        var ends = new OrderedDictionary<string, double>();
        var demands = (_travel.Periods ?? []).Select(period => (Path: period.Trips ?? _travel.Trips, period.Scale));
        foreach (var file in demands.Prepend((Path: _travel.Trips, Scale: 1)).GroupBy(demand => demand.Path))
        {
            var sides = (file.Key is null ? [] : Peek(TextFile.Resolve(_folder, file.Key), _faults))
                .SelectMany(
                    row => new[] { (Zone: row.OZoneId, Leaves: true), (Zone: row.DZoneId, Leaves: false) },
                    (row, side) => (Side: side, Trips: row.OZoneId == row.DZoneId ? 0 : row.Volume)
                )
                .AggregateBy(end => end.Side, 0.0, (sum, end) => sum + end.Trips);
            var scale = file.Max(demand => demand.Scale);
            foreach (var ((zone, _), trips) in sides)
            {
                ends[zone] = Math.Max(ends.GetValueOrDefault(zone), scale * trips);
            }
        }

        return ends;
    }

    private static IReadOnlyList<GmnsDemand> Peek(string path, Faults faults)
    {
        try
        {
            if (OmxFile.Open(path, new Faults(path)) is { } omx)
            {
                var matrix = omx.Chosen("volume");
                return
                [
                    .. matrix
                        .Filled(Limits.Magnitude)
                        .Where(cell => cell.Value > 0)
                        .Select(cell => new GmnsDemand
                        {
                            OZoneId = matrix.Ids[cell.Row],
                            DZoneId = matrix.Ids[cell.Column],
                            Volume = cell.Value,
                        }),
                ];
            }

            return new Binder(new Faults(path) { CodePage = faults.CodePage }).BindTable<GmnsDemand>(path, "demand");
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>The settings with a network that has the rows and the zones on it, and their demand.</summary>
    private TravelSettings Place(IReadOnlyList<Located> rows, bool isCoupled)
    {
        var tripEnds = TripEnds();
        var sites = new OrderedDictionary<string, MapSite>();
        var located = rows.Select(row => (Row: row, Site: SiteOf(row))).Where(row => row.Site is not null).ToList();
        located.ForEach(row => sites.TryAdd(row.Row.Id, row.Site!));
        var nodeIds = rows.Select(row => row.Node)
            .OfType<string>()
            .Union(tripEnds.Keys.Except(rows.Select(row => row.Id)));
        MapSite[] named = [.. nodeIds.Select(SiteAt).OfType<MapSite>()];
        Array.ForEach(named, site => sites.TryAdd(site.Name!, site));

        var builder = new StreetNetworkBuilder(_maps, located.Select(row => row.Site!).Concat(named))
        {
            HasTraffic = isCoupled || tripEnds.Count > 0 || _travel.Observations is { Count: > 0 },
            KeepsClasses = KeepsClasses,
        };
        var doubts = builder.Doubts();
        foreach (var (row, doubt) in located.SelectMany(row => doubts[row.Site!], (row, doubt) => (row.Row, doubt)))
        {
            _faults.Warn(row, null, doubt);
        }

        // A zone that is a node of the map is meant as that very point, such as where a road enters the area.
        string[] zones = [.. tripEnds.Keys.Where(sites.ContainsKey)];
        var spots = ZoneEntries.Choose(
            [.. zones.Select(zone => (sites[zone].Position, sites[zone].Name is null ? tripEnds[zone] : 0))],
            builder.Finder
        );
        var entries = zones
            .Zip(spots)
            .SelectMany(zone =>
                zone.Second.Select((spot, at) => (Zone: zone.First, Spot: spot, Name: $"{zone.First}#{at + 1}"))
            )
            .ToList();
        var (roads, nodes, entryNodes) = builder.Build([.. entries.Select(entry => (entry.Spot, entry.Name))]);

        var draft = new RoadDraft();
        draft.Nodes.AddRange(roads.Nodes);
        foreach (var (id, site) in sites)
        {
            draft.Zones.Add(id, nodes[site]);
        }

        var travel = NetworkLoader.WithDemand(_travel, roads with { Credit = Credit }, draft, _folder, _faults);
        var byZone = entries.Zip(entryNodes).GroupBy(entry => draft.Zones[entry.First.Zone], entry => entry.Second);
        return Spread(travel, byZone.ToDictionary(zone => zone.Key, zone => zone.ToArray()));
    }

    private static TravelSettings Spread(TravelSettings travel, Dictionary<int, int[]> entries)
    {
        var roads = travel.Roads!;
        return travel with { Roads = roads with { Demands = Array.ConvertAll(roads.Demands, AtEntries) } };

        RoadDemand AtEntries(RoadDemand demand) =>
            demand.Trips is { } trips && entries.Count > 0
                ? demand with
                {
                    Trips = ZoneEntries.Spread(trips, entries),
                }
                : demand;
    }

    private MapSite? SiteOf(Located row) =>
        row switch
        {
            { Node: { } node } => SiteAt(node),
            { Lon: { } lon, Lat: { } lat } => new MapSite(new Point(lon, lat)),
            _ => null,
        };

    private MapSite? SiteAt(string node) =>
        _maps.Select(map => map.PositionOf(node)).FirstOrDefault(position => position is not null) is { } position
            ? new MapSite(position, node)
            : null;
}
