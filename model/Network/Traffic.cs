using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace FreightMarket.Model.Network;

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

    /// <summary>
    /// How many of a large network's links are left out of <see cref="Links"/>, as nothing drives on them.
    /// </summary>
    [JsonIgnore(Condition = WhenWritingDefault)]
    public int IdleLinks { get; init; }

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

/// <summary>The trips of a pair of nodes that no path joins.</summary>
internal sealed record UnreachableTrips(string From, string To, double Trips)
{
    /// <summary>A warning about these pairs; null if there are none.</summary>
    public static string? Describe(IReadOnlyList<UnreachableTrips> pairs) =>
        pairs is [var first, ..]
            ? $"{pairs.Sum(pair => pair.Trips):0.##} trips have no path and are not assigned, "
                + $"such as those from node {first.From} to node {first.To}"
            : null;
}

/// <summary><paramref name="Change"/> is the share of the link flows that moved since the day before.</summary>
internal sealed record TrafficDay(int Day, double VehicleMinutes, double Change);
