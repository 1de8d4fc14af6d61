using FreightMarket.Input.Streets.Osm;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>Where access tags, barriers and limits on size let one vehicle go.</summary>
internal sealed class AccessRules(MapVehicle vehicle)
{
    private static readonly string[] Heights = ["maxheight", "maxheight:physical"];
    private static readonly string[] Weights = ["maxweight", "maxweightrating", "maxgcweight", "maxgcweightrating"];
    private static readonly string[] Widths = ["maxwidth", "maxwidth:physical"];

    /// <summary>These values close a road on purpose. An unknown value closes it too, but is reported.</summary>
    private static readonly string[] Refusals =
    [
        .. "no private permit restricted agricultural forestry military emergency psv bus taxi".Split(' '),
        .. "residents employees disabled dismount use_sidepath".Split(' '),
    ];

    private static readonly string[] Gates = "gate lift_gate swing_gate sliding_gate bump_gate sliding_beam".Split(' ');

    private static readonly string[] Openings =
    [
        .. "no entrance toll_booth border_control checkpoint cattle_grid".Split(' '),
        .. "height_restrictor sally_port arch kerb".Split(' '),
    ];

    private static readonly string[] CycleGaps = "bollard block cycle_barrier planter bus_trap sump_buster".Split(' ');

    /// <summary>The classes of traffic that the vehicle belongs to, the narrowest first.</summary>
    public string[] Modes { get; } =
        vehicle.Kind switch
        {
            VehicleKind.Bicycle => ["cargo_bike", "bicycle", "vehicle"],
            VehicleKind.Car => ["motorcar", "motor_vehicle", "vehicle"],
            _ => [vehicle.IsHeavy ? "hgv" : "goods", "motorcar", "motor_vehicle", "vehicle"],
        };

    /// <summary>The reason for leaving out a way of a kind that is not meant for the vehicle.</summary>
    public string NotMeant => vehicle.IsBicycle ? "not for bicycles" : "not for motor traffic";

    /// <summary>Whether the vehicle may drive a road in one direction, and if it is closed, why.</summary>
    public (Access Access, string? Why) To(RoadClass road, OsmTags tags, string direction)
    {
        var needsPermission = road.NeedsPermission(vehicle) || (vehicle.IsBicycle && tags["motorroad"] == "yes");
        var access = Signed(tags, direction, needsPermission);
        if (access == Access.Closed)
        {
            return (access, needsPermission ? NotMeant : $"closed to a {Json.Name(vehicle.Kind)}");
        }

        return LimitPassed(tags, direction) is { } limit ? (Access.Closed, limit) : (access, null);
    }

    /// <summary>
    /// Whether the vehicle may pass a node. A gate stops it only if a tag says so, and a bollard unless one does.
    /// </summary>
    public Access Past(OsmTags tags)
    {
        if (LimitPassed(tags, null) is not null)
        {
            return Access.Closed;
        }

        // The access tags of a crossing are about those who cross the road.
        var barrier = tags["barrier"];
        if (barrier is null && (tags["highway"] == "crossing" || tags.First("crossing", "railway") is not null))
        {
            return Access.Open;
        }

        if ((ByMode(tags, null) ?? Meaning(tags["access"])) is { } access)
        {
            return access;
        }

        var isOpen =
            barrier is null
            || (vehicle.IsBicycle && CycleGaps.Contains(barrier))
            || (
                tags["locked"] != "yes"
                && (Gates.Contains(barrier) || Openings.Contains(barrier) || tags["bollard"] == "rising")
            );
        return isOpen ? Access.Open : Access.Closed;
    }

    /// <summary>False if the key is one of access or size, and its value means nothing here.</summary>
    public bool IsReadable(string key, string value)
    {
        if (Weights.Contains(key) || Heights.Contains(key) || Widths.Contains(key))
        {
            var limit = Weights.Contains(key) ? TagValues.Tonnes(value) : TagValues.Metres(value);
            return limit is not null || TagValues.IsNoLimit(value);
        }

        return (key != "access" && !Modes.Contains(key))
            || Meaning(value) != Access.Closed
            || value.Split(';', StringSplitOptions.TrimEntries).All(one => one == "delivery" || Refusals.Contains(one));
    }

    private Access Signed(OsmTags tags, string direction, bool needsPermission)
    {
        if (tags["impassable"] == "yes" || tags["smoothness"] == "impassable")
        {
            return Access.Closed;
        }

        var access = ByMode(tags, direction) ?? (needsPermission ? Access.Closed : null);
        access ??= Meaning(tags.First($"access:{direction}", "access"));

        // A rule for one direction binds a narrower class too, unless that class has its own for the direction.
        var oneSided = Modes.Select(mode => tags[$"{mode}:{direction}"]).FirstOrDefault(value => value is not null);
        if (Meaning(oneSided ?? tags[$"access:{direction}"]) is { } stricter && stricter > access)
        {
            access = stricter;
        }

        return (access, tags["service"]) switch
        {
            (null, "emergency_access") => Access.Closed,
            (null or Access.Open, "driveway" or "parking_aisle" or "drive-through") => Access.AccessOnly,
            _ => access ?? Access.Open,
        };
    }

    private Access? ByMode(OsmTags tags, string? direction) =>
        Modes
            .Select(mode => Meaning(tags.First($"{mode}:{direction}", mode)))
            .FirstOrDefault(access => access is not null);

    /// <summary>Of several values, such as "agricultural;delivery", the most generous holds.</summary>
    private Access? Meaning(string? values) =>
        values
            ?.ToLowerInvariant()
            .Split(';', StringSplitOptions.TrimEntries)
            .Min(value =>
                value switch
                {
                    "yes" or "public" or "designated" or "permissive" or "official" => Access.Open,
                    "discouraged" or "optional_sidepath" => Access.Open,
                    "destination" or "customers" or "customer" or "local" => Access.AccessOnly,
                    "delivery" => vehicle.Kind == VehicleKind.Car ? Access.Closed : Access.AccessOnly,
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

        if (IsBelow(vehicle.HeightM, TagValues.Metres, Heights))
        {
            return "too low";
        }

        if (IsBelow(vehicle.Tonnes, TagValues.Tonnes, Weights))
        {
            return "with too low a weight limit";
        }

        return IsBelow(vehicle.WidthM, TagValues.Metres, Widths) ? "too narrow" : null;

        bool IsBelow(double size, Func<string?, double?> read, string[] keys) =>
            keys.Any(key =>
                read(tags.First($"{key}:{Modes[0]}:{direction}", $"{key}:{Modes[0]}", $"{key}:{direction}", key)) < size
            );
    }
}
