using FreightMarket.Input.Streets.Osm;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>What the tags of a road, a barrier or a turn restriction mean for one vehicle.</summary>
internal sealed class VehicleRules
{
    private const int MostLanes = 12;

    private static readonly string[] Directions = ["forward", "backward"];
    private static readonly string[] CycleLanes = ["cycleway", "cycleway:left", "cycleway:right"];

    private readonly AccessRules _access;
    private readonly RoadSpeeds _speeds;
    private readonly ConditionalTags _conditions;
    private readonly string[] _onewayKeys;

    public VehicleRules(MapVehicle vehicle, IEnumerable<RoadSpeed>? speeds = null, MapDelays delays = default)
    {
        Vehicle = vehicle;
        Delays = delays;
        _access = new AccessRules(vehicle);
        _speeds = new RoadSpeeds(vehicle, Modes[0], speeds ?? [], delays);
        _conditions = new ConditionalTags(vehicle);
        _onewayKeys = [.. Modes.Select(mode => $"oneway:{mode}"), "oneway"];
    }

    public MapVehicle Vehicle { get; }

    public MapDelays Delays { get; }

    /// <summary>A truck is named with its size, since one scenario often has trucks of several sizes.</summary>
    public string VehicleName =>
        Vehicle.Kind == VehicleKind.Truck
            ? $"truck of {Vehicle.Tonnes} t and {Vehicle.HeightM} m"
            : Json.Name(Vehicle.Kind);

    private string[] Modes => _access.Modes;

    /// <summary>
    /// How the vehicle may drive a road or a ferry, or else why it may not; and whether a sign bars it in a direction
    /// that is open to others.
    /// </summary>
    public (RoadUse? Use, string? WhyClosed, bool IsBarred) Read(OsmTags given)
    {
        var road = RoadClass.All.GetValueOrDefault(given["highway"] ?? "");
        if (road is null || (road.IsPath && !Vehicle.IsBicycle) || given["area"] == "yes")
        {
            return (null, given["highway"] is null ? "by ferry" : _access.NotMeant, false);
        }

        var tags = _conditions.Resolve(given, servesSite: false);
        var forSites = _conditions.Resolve(given, servesSite: true);
        var isOpen = OpenDirections(road, tags);
        string? obstacle = null;
        var carriageways = new Carriageway?[2];
        foreach (var (side, direction) in Directions.Index().Where(one => isOpen[one.Index]))
        {
            var (access, why) = _access.To(road, tags, direction);
            if (access == Access.Closed && forSites != tags && _access.To(road, forSites, direction).Why is null)
            {
                access = Access.AccessOnly;
            }

            if (access == Access.Closed)
            {
                obstacle = why;
                continue;
            }

            var capacity = road.LaneCapacity * Lanes(road, tags, direction, isTwoWay: isOpen[0] && isOpen[1]);
            carriageways[side] = new(_speeds.Kmh(road, tags, direction), capacity, access != Access.Open);
        }

        var isBarred = obstacle is not null && obstacle != _access.NotMeant;
        if (carriageways is [null, null])
        {
            return (null, obstacle ?? "one-way by the hour", isBarred);
        }

        var allowsStops = !road.IsMotorway && tags["motorroad"] != "yes" && tags["tunnel"] != "yes";
        var use = new RoadUse(road, carriageways[0], carriageways[1], allowsStops)
        {
            IsRoundabout = IsRoundabout(tags),
            IsOffGround = allowsStops && IsOffGround(tags),
        };
        return (use, null, isBarred);
    }

    /// <summary>Whether the vehicle may pass a node.</summary>
    public Access PassageOf(OsmTags tags)
    {
        var through = _access.Past(_conditions.Resolve(tags, servesSite: false));
        return through == Access.Closed && _access.Past(_conditions.Resolve(tags, servesSite: true)) != Access.Closed
            ? Access.AccessOnly
            : through;
    }

    /// <summary>
    /// The value, such as no_left_turn, of a turn restriction that binds the vehicle; otherwise null.
    /// </summary>
    public string? Restriction(OsmTags given)
    {
        var tags = _conditions.Resolve(given, servesSite: false);
        var exempt = tags["except"]?.Split(';', StringSplitOptions.TrimEntries) ?? [];
        var binds = tags["type"] == "restriction" || Modes.Any(mode => tags["type"] == $"restriction:{mode}");

        // An exception for cars is none for trucks.
        return binds && !exempt.Intersect(Modes).Any(mode => mode != "motorcar" || Vehicle.Kind != VehicleKind.Truck)
            ? tags.First([.. Modes.Select(mode => $"restriction:{mode}"), "restriction"])
            : null;
    }

    /// <summary>Whether a tag that bears on the vehicle holds only at some times, or in some weather.</summary>
    public bool HasCondition(OsmTags tags) =>
        _conditions
            .Undecided(tags)
            .Select(key => key.Split(':')[0])
            .Any(subject => subject is "access" or "oneway" or "maxweight" or "restriction" || Modes.Contains(subject));

    /// <summary>The tags, as key=value, that bear on the vehicle but whose values mean nothing here.</summary>
    public IEnumerable<string> Unread(OsmTags tags) =>
        tags.Keys.Where(key => !IsReadable(key, tags[key]!)).Select(key => Words.Quote($"{key}={tags[key]}"));

    private bool IsReadable(string key, string value)
    {
        var subject = key.IndexOf(':') is > 0 and var colon ? key[..colon] : key;
        var isRead = subject switch
        {
            "maxspeed" => _speeds.Read(value) is not null || TagValues.IsNoLimit(value),
            "oneway" => value is "no" or "false" or "0" or "alternating" || Oneway(value) is not [true, true],
            _ => _access.IsReadable(subject, value),
        };
        return isRead || !key.Split(':').Skip(1).All(part => Modes.Contains(part) || Directions.Contains(part));
    }

    private bool[] OpenDirections(RoadClass road, OsmTags tags)
    {
        var isOneWayByKind = road.Highway == "motorway" || IsRoundabout(tags);
        return Vehicle.IsBicycle && tags["oneway:bicycle"] is null && CycleLanes.Any(IsContraflow)
            ? [true, true]
            : Oneway(tags.First(_onewayKeys) ?? (isOneWayByKind ? "yes" : "no"));

        bool IsContraflow(string lane) =>
            tags[lane]?.StartsWith("opposite", StringComparison.Ordinal) == true
            || tags[$"{lane}:oneway"] is "-1" or "no";
    }

    private static bool[] Oneway(string value) =>
        value switch
        {
            "yes" or "true" or "1" => [true, false],
            "-1" or "reverse" => [false, true],
            "reversible" => [false, false],
            _ => [true, true],
        };

    private static bool IsRoundabout(OsmTags tags) => tags["junction"] is "roundabout" or "circular";

    private static bool IsOffGround(OsmTags tags) =>
        tags["tunnel"] is not (null or "no" or "building_passage") || tags["bridge"] is not (null or "no");

    private static int Lanes(RoadClass road, OsmTags tags, string direction, bool isTwoWay)
    {
        if (Count($"lanes:{direction}") is { } lanes)
        {
            return lanes;
        }

        return Count("lanes") is { } all ? Math.Max(1, isTwoWay ? all / 2 : all) : road.Lanes;

        int? Count(string key) =>
            int.TryParse(tags[key], out var count) && count is > 0 and <= MostLanes ? count : null;
    }
}
