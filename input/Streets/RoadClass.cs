using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>
/// A value of the highway tag, with what is assumed where the map says no more: its speed, its lanes each way, and
/// the vehicles an hour in one lane.
/// </summary>
internal sealed record RoadClass(string Highway, double Kmh, int Lanes, double LaneCapacity)
{
    public static readonly IReadOnlyDictionary<string, RoadClass> All = new RoadClass[]
    {
        new("motorway", 90, 2, 2000),
        new("motorway_link", 50, 1, 1500),
        new("trunk", 70, 2, 1800),
        new("trunk_link", 45, 1, 1400),
        new("primary", 50, 1, 1200),
        new("primary_link", 40, 1, 1100),
        new("secondary", 45, 1, 1000),
        new("secondary_link", 35, 1, 900),
        new("tertiary", 40, 1, 800),
        new("tertiary_link", 30, 1, 700),
        new("unclassified", 30, 1, 600),
        new("residential", 30, 1, 600),
        new("road", 20, 1, 600),
        new("service", 15, 1, 300),
        new("living_street", 10, 1, 300),
        new("track", 15, 1, 300),
        new("pedestrian", 10, 1, 300),
        new("cycleway", 30, 1, 300),
        new("path", 15, 1, 300),
        new("footway", 10, 1, 300),
        new("bridleway", 10, 1, 300),
    }.ToDictionary(one => one.Highway);

    public bool IsMotorway => Highway is "motorway" or "motorway_link";

    /// <summary>No motor vehicle drives it, whatever its tags.</summary>
    public bool IsPath => Highway is "cycleway" or "path" or "footway" or "bridleway";

    /// <summary>Where roads meet, the higher rank has priority. A slip road ranks just below its main road.</summary>
    public double Rank { get; } =
        Highway.Replace("_link", "") switch
        {
            "motorway" => 6,
            "trunk" => 5,
            "primary" => 4,
            "secondary" => 3,
            "tertiary" => 2,
            "unclassified" or "residential" or "road" => 1,
            _ => 0,
        } - (Highway.EndsWith("_link", StringComparison.Ordinal) ? 0.5 : 0);

    /// <summary>Whether it is a secondary road or better.</summary>
    public bool IsMain => Rank >= 3;

    /// <summary>Whether it is closed to the vehicle, unless a tag lets it in.</summary>
    public bool NeedsPermission(MapVehicle vehicle) =>
        vehicle.IsBicycle
            ? IsMotorway || Highway is "pedestrian" or "footway" or "bridleway"
            : Highway is "track" or "pedestrian";

    /// <summary>Whether a row's field highway names a class. If it does not, that is a fault.</summary>
    public static bool Require(object row, string highway, Faults faults)
    {
        if (!All.ContainsKey(highway))
        {
            faults.Add(
                row,
                nameof(Highway),
                $"found {Words.Quote(highway)}; {Spelling.Suggest(highway, [.. All.Keys])}"
            );
        }

        return All.ContainsKey(highway);
    }
}
