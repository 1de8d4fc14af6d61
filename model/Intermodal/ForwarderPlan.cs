using FreightMarket.Model.Booking;

namespace FreightMarket.Model.Intermodal;

/// <summary>One or two boxes with their slots and vehicles, asked for as one claim.</summary>
/// <param name="Shipment">Its pallets are what the boxes can hold.</param>
internal sealed record BookedHaul(int Id, Shipment Shipment, IReadOnlyList<ResourceNeed> Needs);

/// <summary>A way that a forwarder has offered for an order. The train is null by road.</summary>
internal sealed record OfferedWay(string Order, string? Train);

/// <summary>What a forwarder keeps from one round of booking to the next.</summary>
/// <param name="Bound">A lower bound on any plan for its orders, even one with the trains and fleets to itself.</param>
internal sealed record ForwarderPlan(double Bound)
{
    /// <summary>The hauls of its last bid.</summary>
    public IReadOnlyList<BookedHaul> Hauls { get; init; } = [];

    /// <summary>Every haul that it has claimed, by id, so that booking can go back to an earlier round.</summary>
    public IReadOnlyList<BookedHaul> Claimed { get; init; } = [];

    public IReadOnlyList<OfferedWay> Offered { get; init; } = [];

    public BookedHaul[] WithIds(IEnumerable<int> ids) => [.. ids.Select(id => Claimed[id])];
}
