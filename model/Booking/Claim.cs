namespace FreightMarket.Model.Booking;

/// <summary>What one shipment or one trip needs. It is granted whole or not at all.</summary>
/// <param name="Id">
/// Unique within its claimant. A claim that is kept keeps its id, and an id never stands for other needs.
/// </param>
/// <param name="Loss">How much dearer the claimant's plan gets without it.</param>
internal sealed record Claim(int Id, IReadOnlyList<ResourceNeed> Needs, double Loss);
