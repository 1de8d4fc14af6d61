using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace FreightMarket.Model.Network;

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

/// <summary>One of the paths that a drive may take.</summary>
internal sealed record LegPath(double Probability, double Minutes, double? Km, IReadOnlyList<string> Links);

/// <summary>One path for each leg, given by its position from 0.</summary>
internal sealed record TripChain(double Probability, IReadOnlyList<int> Paths);
