using System.Text.Json.Serialization;

namespace FreightMarket.Model.Booking;

/// <summary>What is paid for having one vehicle in use at one moment. A slot has one moment, at time 0.</summary>
internal sealed record MomentPrice(double Time, double Price);

/// <summary>The scarcity price of a fleet, or of a train's slots of one size. It comes on top of the tariff.</summary>
/// <param name="Resource">The id of the fleet or the train.</param>
internal sealed record ResourcePrice(
    ResourceKind Kind,
    string Resource,
    int Capacity,
    IReadOnlyList<MomentPrice> Moments
)
{
    /// <summary>What one slot is worth, or one vehicle over the whole plan.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double Price => Math.Round(Moments.Sum(moment => moment.Price), 10);
}
