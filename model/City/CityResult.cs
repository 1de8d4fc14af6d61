using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace FreightMarket.Model.City;

/// <summary>The city's part of result.json.</summary>
internal sealed record CityResult
{
    [JsonIgnore(Condition = WhenWritingNull)]
    public DemandResult? Demand { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public CouplingResult? Coupling { get; init; }
}

/// <summary>
/// The restocking that was derived. <paramref name="OwnAccountShare"/> is of the quantity, and null without any.
/// </summary>
internal sealed record DemandResult(double Quantity, int Consignments, double? OwnAccountShare)
{
    public static DemandResult Of(DemandSettings demand)
    {
        var quantity = demand.Consignments.Sum(consignment => consignment.Quantity);
        var collected = demand
            .Consignments.Where(consignment => consignment.OwnAccount)
            .Sum(consignment => consignment.Quantity);
        return new DemandResult(quantity, demand.Consignments.Count, quantity > 0 ? collected / quantity : null);
    }
}

/// <summary>
/// Whether travel times settled. <paramref name="RemainingChange"/> is that of the last pass, whose plans the result
/// holds.
/// </summary>
internal sealed record CouplingResult(bool Settled, double RemainingChange)
{
    public IReadOnlyList<CouplingPass> Passes { get; init; } = [];
}

/// <summary>
/// One planning of all sections. <paramref name="Change"/> is the share by which its trucks would change their own
/// travel times.
/// </summary>
internal sealed record CouplingPass(int Pass, double Change, double? VehicleKm, double? Cost);
