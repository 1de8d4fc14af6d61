using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace FreightMarket.Model.Network;

/// <summary>The traffic outside the periods, then that of each period, and the trucks' paths.</summary>
internal sealed record NetworkResult : Traffic
{
    [JsonConstructor]
    public NetworkResult() { }

    public NetworkResult(Traffic outsidePeriods)
        : base(outsidePeriods) { }

    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = WhenWritingNull)]
    public Calibration? Calibration { get; init; }

    [JsonPropertyOrder(1)]
    public IReadOnlyList<Traffic> Periods { get; init; } = [];

    /// <summary>Null until the sections have planned.</summary>
    [JsonPropertyOrder(2)]
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<RoadJourney>? Journeys { get; init; }

    /// <summary>In the order of <see cref="RoadNetwork.Demands"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<Traffic> AllTraffic => [this, .. Periods];

    /// <summary>
    /// The trips as calibrated. A period without trips and observations of its own follows the base demand.
    /// </summary>
    public TripTable TripsOf(RoadNetwork roads, int demand) =>
        roads
            .TripsOf(demand)
            .Scaled(AllTraffic[demand].DemandFactors ?? (roads.Demands[demand].Trips is null ? DemandFactors : null));
}

/// <summary>The assignment of one demand.</summary>
internal record Traffic
{
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Period { get; init; }

    /// <summary>
    /// Under equilibrium the relative gap; under the logit methods, the share of flow that one more loading would move.
    /// </summary>
    public double? Gap { get; init; }

    /// <summary>Whether the gap is within the scenario's target.</summary>
    public bool Converged { get; init; } = true;

    public int Iterations { get; init; }

    /// <summary>The Beckmann objective.</summary>
    public double? Objective { get; init; }

    /// <summary>The minutes that the assigned cars drive in an hour.</summary>
    public double? VehicleMinutes { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public ObservationFit? FitBefore { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public ObservationFit? FitAfter { get; init; }

    public IReadOnlyList<UnreachableTrips> Unreachable { get; init; } = [];

    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<TrafficDay>? Days { get; init; }

    /// <summary>In the network's order.</summary>
    public IReadOnlyList<LinkTraffic> Links { get; init; } = [];

    /// <summary>What calibration multiplied each pair of the <see cref="TripTable"/> by.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<double>? DemandFactors { get; init; }
}

/// <summary>
/// <paramref name="Flow"/> is the assigned cars an hour, and <paramref name="Minutes"/> the time that trucks take.
/// </summary>
internal sealed record LinkTraffic(string Id, string From, string To, double Flow, double Minutes)
{
    /// <summary>Fixed car equivalents an hour that congest the link along with the flow.</summary>
    [JsonIgnore(Condition = WhenWritingDefault)]
    public double ExtraFlow { get; init; }

    /// <summary>Under the logit methods: the user equilibrium, whose costs say which paths are efficient.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? EquilibriumFlow { get; init; }

    /// <summary>
    /// The expected passes of the sections' trucks: in a period, of the drives that start in it; otherwise of the whole
    /// run.
    /// </summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Trucks { get; init; }
}

internal sealed record UnreachableTrips(string From, string To, double Trips)
{
    /// <summary>Null if there are none.</summary>
    public static string? Describe(IReadOnlyList<UnreachableTrips> pairs) =>
        pairs is [var first, ..]
            ? $"{pairs.Sum(pair => pair.Trips):0.##} trips have no path and are not assigned, "
                + $"such as those from node {first.From} to node {first.To}"
            : null;
}

/// <summary><paramref name="Change"/> is the share of the link flows that moved since the day before.</summary>
internal sealed record TrafficDay(int Day, double VehicleMinutes, double Change);

/// <summary>What reverse assignment multiplied every link's B and power by.</summary>
internal sealed record Calibration(double BFactor, double PowerFactor, int Iterations);

/// <summary>One journey on the network. <paramref name="Links"/> follows the most probable path of each leg.</summary>
internal sealed record RoadJourney(string Section, string Operator, int Vehicles, IReadOnlyList<string> Links)
{
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<RoadLeg>? Legs { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<TripChain>? Chains { get; init; }
}

/// <summary>The paths of one drive, the most probable first.</summary>
internal sealed record RoadLeg(string From, string To, IReadOnlyList<LegPath> Paths);

internal sealed record LegPath(double Probability, double Minutes, double Km, IReadOnlyList<string> Links);

/// <summary>One path for each leg, given by its position from 0.</summary>
internal sealed record TripChain(double Probability, IReadOnlyList<int> Paths);
