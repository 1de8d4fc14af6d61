using System.Text.Json.Serialization;

namespace FreightMarket.Model.Network;

/// <summary>A road network with its demand, in km and minutes. Nodes and links are known by their positions.</summary>
internal sealed record RoadNetwork(RoadNode[] Nodes, RoadLink[] Links)
{
    public static readonly RoadNetwork Empty = new([], []);

    /// <summary>Whether positions are longitude and latitude, and not km.</summary>
    public bool OnGlobe { get; init; }

    /// <summary>Whether the length of some link is unknown. Every link then has 0 km.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool LacksKm { get; init; }

    /// <summary>The base demand, which holds outside the periods, and then that of each period.</summary>
    public RoadDemand[] Demands { get; init; } = [new RoadDemand(null, 1, TripTable.Empty, [])];

    /// <summary>
    /// On a map, the node that was made for each site. Other networks have none, and the nearest node serves.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlacedSite[]? Sites { get; init; }

    /// <summary>
    /// On a map that several vehicles drive, the vehicle of each <see cref="RoadLink.Layer"/>. The layers meet only at
    /// the sites. The first is the scenario's own vehicle, and carries the cars.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MapVehicle[]? Layers { get; init; }

    /// <summary>Whom a drawing of the roads must name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Credit { get; init; }

    /// <summary>The trips of one of the <see cref="Demands"/>, before any calibration.</summary>
    public TripTable TripsOf(int demand) => (Demands[demand].Trips ?? Demands[0].Trips!).Scaled(Demands[demand].Scale);

    public RoadNetwork With(Calibration? calibration) =>
        calibration is null ? this : this with { Links = Array.ConvertAll(Links, link => link.With(calibration)) };

    /// <summary>The minutes of a link, with the delays of the links that it shares.</summary>
    public double SharedMinutes(int link, Func<int, double> minutesOf) =>
        Links[link].Shares is { } shares
            ? minutesOf(link) + shares.Sum(shared => Math.Max(0, minutesOf(shared) - Links[shared].MinutesAt(0)))
            : minutesOf(link);

    public UnreachableTrips Unreachable(TripTable trips, int pair) =>
        new(Nodes[trips.Origins[pair]].Id, Nodes[trips.Destinations[pair]].Id, trips.Trips[pair]);

    /// <summary>Whether the link joins two nodes of one GMNS junction, which all have the junction's id.</summary>
    public bool IsTurn(RoadLink link) => link.From != link.To && Nodes[link.From].Id == Nodes[link.To].Id;

    public double StraightKm(Point from, Point to) => OnGlobe ? from.ArcTo(to) : from.StraightTo(to);

    /// <summary>The line that a link follows from end to end; no points if an end has no position.</summary>
    public Point[] Course(RoadLink link) =>
        (Nodes[link.From].Position, Nodes[link.To].Position) is ({ } from, { } to)
            ? [from, .. Polyline.Decode(from, link.Bends), to]
            : [];
}

/// <summary>A site's own position, and the node at which its drives start and end.</summary>
internal sealed record PlacedSite(Point Position, int Node);

/// <summary>Paths may start or end at a node that is not <paramref name="Through"/>, but not pass it.</summary>
internal sealed record RoadNode(string Id, bool Through, Point? Position = null);

/// <summary>
/// A one-way link. Cars count <paramref name="FixedCost"/>, the weighted toll and length, on top of its minutes.
/// </summary>
internal sealed record RoadLink(
    string Id,
    int From,
    int To,
    double Km,
    double FreeMinutes,
    double Capacity,
    double B,
    double Power,
    double FixedCost
)
{
    public const int MostPower = 100;

    /// <summary>Caps (flow / capacity) ^ power, so that absurd input cannot overflow.</summary>
    public const double MostLoad = 1e100;

    /// <summary>The points between its ends, as a <see cref="Polyline"/>; null if it is straight.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Bends { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public LinkAccess Access { get; init; }

    /// <summary>The position of its vehicle in <see cref="RoadNetwork.Layers"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Layer { get; init; }

    /// <summary>
    /// For a link of another motor vehicle's layer, the links of the first layer that lie along it. It is delayed as
    /// they are, and its trucks load them. It is kept only where the scenario has traffic.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int[]? Shares { get; init; }

    /// <summary>The part of its free minutes that is lost at signals, junctions and bends.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double WaitMinutes { get; init; }

    /// <summary>Its class on a map. It is kept only where a speed factor names a class.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Highway { get; init; }

    public bool IsCongestible => FreeMinutes > 0 && B > 0 && Power > 0;

    public double MinutesAt(double flow) => FreeMinutes * (1 + (B * Load(flow)));

    /// <summary>
    /// The integral of the link's cost from no flow up to this one: its term of the Beckmann objective.
    /// </summary>
    public double CostIntegral(double flow) =>
        flow * (FixedCost + (FreeMinutes * (1 + (B * Load(flow) / (Power + 1)))));

    public RoadLink With(Calibration calibration) =>
        IsCongestible ? this with { B = B * calibration.BFactor, Power = Power * calibration.PowerFactor } : this;

    private double Load(double flow) => IsCongestible ? Math.Min(Math.Pow(flow / Capacity, Power), MostLoad) : 1;
}

/// <summary>
/// The traffic of one period. Without <paramref name="Trips"/> of its own, it scales those of the base demand.
/// </summary>
internal sealed record RoadDemand(string? Period, double Scale, TripTable? Trips, LinkObservation[] Observations);

/// <summary>The mean of what was measured on one link in one period.</summary>
internal sealed record LinkObservation(int Link, double? Flow, double? Minutes);
