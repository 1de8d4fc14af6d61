using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>An order as planning sees it: its pallets and some ways to carry them, without places or terms.</summary>
internal sealed record OrderLot(string Id, double Pallets, IReadOnlyList<TimedWay> Ways);

/// <summary>The times of a way, before vehicles are found for its legs. The train is null by road.</summary>
internal sealed record TimedWay(string? Train, IReadOnlyList<TimedDrive> Legs);

/// <summary>The period for which a leg keeps a vehicle busy, and what its tariff is counted on.</summary>
/// <param name="Carriers">A letter for each carrier, which says whether it may take the leg.</param>
internal sealed record TimedDrive(LegKind Kind, double Start, double End, LegDrives Drives, string Carriers)
{
    public const char Allowed = 'y';
}
