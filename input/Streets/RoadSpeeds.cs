using FreightMarket.Input.Streets.Osm;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>The speed at which one vehicle drives a road, between the places where it must slow down.</summary>
/// <param name="mode">The narrowest class of traffic that the vehicle belongs to, such as hgv.</param>
internal sealed class RoadSpeeds(MapVehicle vehicle, string mode, IEnumerable<RoadSpeed> speeds, MapDelays delays)
{
    private const double MostTruckKmh = 90;

    /// <summary>
    /// Other traffic, parked cars, people and unmapped crossings keep a vehicle to this share of the limit.
    /// </summary>
    private const double StreetShare = 0.8;

    /// <summary>The same share on a main road, which has little of those but the traffic.</summary>
    private const double MainRoadShare = 0.9;

    private readonly Dictionary<string, double> _speeds = speeds
        .DistinctBy(speed => speed.Highway)
        .ToDictionary(speed => speed.Highway, speed => speed.Kmh);

    public double Kmh(RoadClass road, OsmTags tags, string direction)
    {
        var limit = Limit(tags, direction);
        var share =
            delays == MapDelays.None ? 1
            : road.IsMain ? MainRoadShare
            : StreetShare;

        // The user's own speeds are those that vehicles drive, so they are not lowered.
        var kmh = limit is null && _speeds.TryGetValue(road.Highway, out var own) ? own : share * (limit ?? road.Kmh);
        return Math.Min(kmh, vehicle.Kmh ?? kmh);
    }

    /// <summary>Null if the value is neither a speed nor a code for one.</summary>
    public double? Read(string? value) => Lower(TagValues.Kmh(value), LegalSpeeds.Kmh(value, vehicle));

    private double? Limit(OsmTags tags, string direction)
    {
        var code = tags.First("maxspeed:type", "zone:maxspeed", "source:maxspeed", "zone:traffic");
        var general = Read(tags.First($"maxspeed:{direction}", "maxspeed")) ?? LegalSpeeds.Kmh(code, vehicle);
        if (Read(tags.First($"maxspeed:{mode}:{direction}", $"maxspeed:{mode}")) is { } own)
        {
            return Lower(own, TagValues.Kmh(tags.First($"maxspeed:{direction}", "maxspeed")));
        }

        if (general is not { } limit || !vehicle.IsHeavy)
        {
            return general;
        }

        return Lower(Math.Min(limit, MostTruckKmh), LegalSpeeds.BindsTrucks(code) ? Read(code) : null);
    }

    private static double? Lower(double? one, double? other) => one is null || other < one ? other : one;
}
