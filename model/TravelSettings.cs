using System.ComponentModel;
using System.Text.Json.Serialization;
using FreightMarket.Model.Network;

namespace FreightMarket.Model;

/// <summary>How a drive's minutes and km are found.</summary>
internal enum TravelMetric
{
    Euclidean,
    Manhattan,

    [JsonStringEnumMemberName("greatCircle")]
    GreatCircle,
    Matrix,
    Network,
}

/// <summary>The scenario's travel object.</summary>
internal sealed record TravelSettings
{
    // The fields of the network metric are absent by default, so that other scenarios are written without them.

    [Description("For network: the path of an OpenStreetMap file (.osm.pbf, .osm, .osm.gz or .osm.bz2).")]
    public string? Osm { get; init; }

    [Description("For osm: the vehicle for which the map is read; absent means a truck of 12 tonnes and 3.5 m.")]
    public StreetVehicle? Vehicle { get; init; }

    [Description("For osm: the speeds on roads without a speed limit, by their class.")]
    public IReadOnlyList<RoadSpeed>? Speeds { get; init; }

    [Description("For osm: typical allows for signals, junctions, turns and driving below the limit; none does not.")]
    public MapDelays? Delays { get; init; }

    [Description("Speeds by time of day, as multiples of the usual speeds.")]
    public IReadOnlyList<SpeedFactor>? SpeedFactors { get; init; }

    [Description("For network: the path of a TNTP network file, or of a GMNS link table.")]
    public string? Net { get; init; }

    [Description("The path of a TNTP trips file, or of a GMNS demand table; vehicles an hour. Absent means free flow.")]
    public string? Trips { get; init; }

    [Description("The path of a TNTP node file, or of a GMNS node table.")]
    public string? Nodes { get; init; }

    [Description("The network and its demand as GMNS tables, which may be inline, instead of net, trips and nodes.")]
    public GmnsTables? Gmns { get; init; }

    [Description(
        "The unit of link lengths; absent means the one in the TNTP header or in GMNS's config.csv, or else km."
    )]
    public LengthUnit? LengthUnit { get; init; }

    [Description("The unit of free-flow times; absent means minutes.")]
    public TimeUnit? TimeUnit { get; init; }

    [Description("The unit of node coordinates; absent means km, unless the link lengths show another.")]
    public CoordinateUnit? CoordinateUnit { get; init; }

    [Description(
        "Time units that cars add to a link's cost for each unit of its toll; "
            + "absent means the TNTP header's, or else 0."
    )]
    public double? TollFactor { get; init; }

    [Description(
        "Time units that cars add to a link's cost for each unit of its length; "
            + "absent means the TNTP header's, or else 0."
    )]
    public double? DistanceFactor { get; init; }

    [Description("How the trips are assigned; absent means user equilibrium.")]
    public AssignmentSettings? Assignment { get; init; }

    [Description("Times of day with their own demand. At other times the trips hold as given.")]
    public IReadOnlyList<DemandPeriod>? Periods { get; init; }

    [Description("Flows and times measured on some links.")]
    public IReadOnlyList<Observation>? Observations { get; init; }

    [Description("What the observations do; absent means override.")]
    public Monitoring? Monitoring { get; init; }

    [Description("A choice among several paths for each drive; absent means the best path alone.")]
    public PathSettings? Paths { get; init; }

    /// <summary>What the reader made of the files and tables above.</summary>
    [Derived]
    public RoadNetwork? Roads { get; init; }

    [Description("How a drive's minutes and km are found.")]
    public required TravelMetric Metric { get; init; }

    [Description("For euclidean, manhattan and greatCircle; on a network, for GMNS links without a free speed.")]
    [Between(0.001, 10_000)]
    public double? SpeedKmh { get; init; }

    [Description("Road distance over the metric's distance.")]
    [Between(0.001, 1_000)]
    public double Detour { get; init; } = 1;

    [Description("For matrix: a row for each ordered pair of places, or the path of a square matrix of minutes.")]
    [JsonConverter(typeof(LegColumns.ByColumn))]
    public IReadOnlyList<MatrixLeg>? Legs { get; init; }

    /// <summary>The reader moves its distances into <see cref="Legs"/>.</summary>
    [Description("For matrix: the path of a square matrix of km, for legs that have none.")]
    [JsonIgnore]
    public string? LegsKm { get; init; }
}

/// <summary>One drive of the scenario's travel matrix.</summary>
internal sealed record MatrixLeg
{
    [Description("Where the drive starts.")]
    public required string From { get; init; }

    [Description("Where the drive ends.")]
    public required string To { get; init; }

    [Description("Travel time; a huge number marks a drive that cannot be made.")]
    [Between(0, double.MaxValue)]
    public required double Minutes { get; init; }

    [Description("Distance; without it, distance figures are null.")]
    [Between(0, double.MaxValue)]
    public double? Km { get; init; }
}
