using FreightMarket.Model.Booking;

namespace FreightMarket.Model.Intermodal;

/// <summary>One or two boxes with their slots and vehicles, asked for as one claim.</summary>
/// <param name="Shipment">Its pallets are what the boxes can hold.</param>
internal sealed record BookedHaul(int Id, Shipment Shipment, IReadOnlyList<ResourceNeed> Needs);

/// <summary>What a forwarder keeps from one round of booking to the next.</summary>
/// <param name="Bound">A lower bound on any plan for its orders, even one with the trains and fleets to itself.</param>
/// <param name="CostAlone">The cost of its first plan, which had them to itself.</param>
internal sealed record ForwarderPlan(double Bound, double CostAlone)
{
    public IReadOnlyList<BookedHaul> Hauls { get; init; } = [];

    public int NextId { get; init; }
}
