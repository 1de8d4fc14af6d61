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

/// <summary>What reverse assignment multiplied every link's B and power by.</summary>
internal sealed record Calibration(double BFactor, double PowerFactor, int Iterations);
