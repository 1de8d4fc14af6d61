using FreightMarket.Input.Streets.Osm;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>What the tags of a road, a barrier or a turn restriction mean for one vehicle.</summary>
internal sealed class VehicleRules
{
    /// <summary>Up to this weight a truck is a van, to which the goods tag applies instead of hgv.</summary>
    private const double MostVanTonnes = 3.5;

    private const double MostTruckKmh = 90;
    private const int MostLanes = 12;

    private static readonly string[] Directions = ["forward", "backward"];

    private readonly MapVehicle _vehicle;
    private readonly Dictionary<string, double> _speeds = [];
    private readonly bool _isTruck;

    /// <summary>The classes of traffic that the vehicle belongs to, the narrowest first.</summary>
    private readonly string[] _modes;

    public VehicleRules(StreetVehicle? vehicle, IEnumerable<RoadSpeed>? speeds = null)
    {
        _vehicle = MapVehicle.Of(vehicle);
        _isTruck = _vehicle.Kind == VehicleKind.Truck;
        string[] wider = ["motorcar", "motor_vehicle", "vehicle"];
        _modes = _isTruck ? [_vehicle.Tonnes > MostVanTonnes ? "hgv" : "goods", .. wider] : wider;
        foreach (var speed in speeds ?? [])
        {
            _speeds[speed.Highway] = speed.Kmh;
        }
    }

    private enum Access
    {
        Open,
        AccessOnly,
        Closed,
    }

    public string VehicleName => Json.Name(_vehicle.Kind);

    /// <summary>How the vehicle may drive a way with a highway tag; or null, and the reason.</summary>
    public RoadUse? UseOf(OsmTags tags, out string reason)
    {
        if (!RoadClass.All.TryGetValue(tags["highway"]!, out var road) || tags["area"] == "yes")
        {
            reason = "not for motor traffic";
            return null;
        }

        var oneway = tags.First([.. _modes.Select(mode => $"oneway:{mode}"), "oneway"]);
        var isOneWayByKind = road.Highway == "motorway" || tags["junction"] is "roundabout" or "circular";
        bool[] isOpen = (oneway ?? (isOneWayByKind ? "yes" : "no")) switch
        {
            "yes" or "true" or "1" => [true, false],
            "-1" or "reverse" => [false, true],
            "reversible" => [false, false],
            _ => [true, true],
        };
        reason = "one-way by the hour";
        var carriageways = new Carriageway?[2];
        foreach (var (side, direction) in Directions.Index().Where(one => isOpen[one.Index]))
        {
            var access = AccessTo(road, tags, direction);
            if ((access == Access.Closed ? WhyClosed(road) : LimitPassed(tags, direction)) is { } obstacle)
            {
                reason = obstacle;
                continue;
            }

            var lanes = Lanes(road, tags, direction, isTwoWay: isOpen[0] && isOpen[1]);
            carriageways[side] = new(Kmh(road, tags, direction), lanes * road.LaneCapacity, access != Access.Open);
        }

        var allowsStops = !road.IsMotorway && tags["motorroad"] != "yes" && tags["tunnel"] != "yes";
        return carriageways is [null, null] ? null : new RoadUse(carriageways[0], carriageways[1], allowsStops);
    }

    /// <summary>
    /// Whether a node stops the vehicle. A gate does only if a tag says so; a bollard unless one does.
    /// </summary>
    public bool IsStoppedBy(OsmTags tags)
    {
        if (LimitPassed(tags, null) is not null)
        {
            return true;
        }

        if (tags["barrier"] is not { } barrier)
        {
            return false;
        }

        if ((ByMode(tags, null) ?? Meaning(tags["access"])) is { } access)
        {
            return access == Access.Closed;
        }

        return tags["locked"] == "yes" || !(IsGate(barrier) || IsOpening(barrier));
    }

    /// <summary>
    /// The value, such as no_left_turn, of a turn restriction that binds the vehicle; otherwise null.
    /// </summary>
    public string? Restriction(OsmTags tags)
    {
        var exempt = tags["except"]?.Split(';', StringSplitOptions.TrimEntries) ?? [];
        var binds = tags["type"] == "restriction" || _modes.Any(mode => tags["type"] == $"restriction:{mode}");

        // An exception for cars is none for trucks.
        return binds && !exempt.Intersect(_modes).Any(mode => mode != "motorcar" || !_isTruck)
            ? tags.First([.. _modes.Select(mode => $"restriction:{mode}"), "restriction"])
            : null;
    }

    /// <summary>Whether a tag that bears on the vehicle holds only at some times, or on some other condition.</summary>
    public bool HasCondition(OsmTags tags) =>
        tags.Keys.Any(key =>
            key.EndsWith(":conditional", StringComparison.Ordinal)
            && key.Split(':')[0] is var subject
            && (subject is "access" or "oneway" or "maxweight" or "restriction" || _modes.Contains(subject))
        );

    private static bool IsGate(string barrier) =>
        barrier is "gate" or "lift_gate" or "swing_gate" or "sliding_gate" or "bump_gate" or "sliding_beam";

    private static bool IsOpening(string barrier) =>
        barrier
            is "no"
                or "entrance"
                or "toll_booth"
                or "border_control"
                or "checkpoint"
                or "cattle_grid"
                or "height_restrictor"
                or "sally_port"
                or "arch"
                or "kerb";

    private string WhyClosed(RoadClass road) =>
        road.NeedsPermission ? "not for motor traffic" : $"closed to a {VehicleName}";

    private Access AccessTo(RoadClass road, OsmTags tags, string direction)
    {
        if (tags["impassable"] == "yes" || tags["smoothness"] == "impassable")
        {
            return Access.Closed;
        }

        var byMode = ByMode(tags, direction);
        if (road.NeedsPermission)
        {
            return byMode ?? Access.Closed;
        }

        var access = byMode ?? Meaning(tags.First($"access:{direction}", "access"));
        return (access, tags["service"]) switch
        {
            (null, "emergency_access") => Access.Closed,
            (null or Access.Open, "driveway" or "parking_aisle" or "drive-through") => Access.AccessOnly,
            _ => access ?? Access.Open,
        };
    }

    private Access? ByMode(OsmTags tags, string? direction) =>
        _modes
            .Select(mode => Meaning(tags.First($"{mode}:{direction}", mode)))
            .FirstOrDefault(access => access is not null);

    /// <summary>Of several values, such as "agricultural;delivery", the most generous holds.</summary>
    private Access? Meaning(string? values) =>
        values
            ?.Split(';', StringSplitOptions.TrimEntries)
            .Min(value =>
                value switch
                {
                    "yes" or "designated" or "permissive" or "official" or "discouraged" => Access.Open,
                    "destination" or "customers" or "local" => Access.AccessOnly,
                    "delivery" => _isTruck ? Access.AccessOnly : Access.Closed,
                    "unknown" or "" => (Access?)null,
                    _ => Access.Closed,
                }
            );

    private string? LimitPassed(OsmTags tags, string? direction)
    {
        if (!tags.Keys.Any(key => key.StartsWith("max", StringComparison.Ordinal) && key != "maxspeed"))
        {
            return null;
        }

        if (IsBelow(_vehicle.HeightM, TagValues.Metres, "maxheight", "maxheight:physical"))
        {
            return "too low";
        }

        if (IsBelow(_vehicle.Tonnes, TagValues.Tonnes, "maxweight", "maxweightrating"))
        {
            return "with too low a weight limit";
        }

        return IsBelow(_vehicle.WidthM, TagValues.Metres, "maxwidth", "maxwidth:physical") ? "too narrow" : null;

        bool IsBelow(double size, Func<string?, double?> read, params string[] keys) =>
            keys.Any(key => read(tags.First($"{key}:{_modes[0]}", $"{key}:{direction}", key)) < size);
    }

    private double Kmh(RoadClass road, OsmTags tags, string direction)
    {
        var general = TagValues.Kmh(tags.First($"maxspeed:{direction}", "maxspeed"));
        var own = TagValues.Kmh(tags.First($"maxspeed:{_modes[0]}:{direction}", $"maxspeed:{_modes[0]}"));
        if ((own ?? general) is not { } limit)
        {
            return _speeds.GetValueOrDefault(road.Highway, road.Kmh);
        }

        return _modes[0] == "hgv" ? Math.Min(limit, own ?? MostTruckKmh) : limit;
    }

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
