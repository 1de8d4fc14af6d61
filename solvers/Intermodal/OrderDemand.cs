namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// An order to carry. A truckload claim is a demand too, for one pallet: leaving it out costs what its carrier would
/// lose.
/// </summary>
internal sealed class OrderDemand(int index, double pallets, double penalty)
{
    public int Index => index;

    public double Pallets => pallets;

    /// <summary>The cost of each pallet that is left behind.</summary>
    public double Penalty => penalty;

    public OrderLot? Lot { get; init; }

    public Way[] Ways { get; init; } = [];

    /// <summary>No plan has more boxes of one size for it.</summary>
    public int MostBoxes { get; init; }

    /// <summary>What a rival holds; null for an order.</summary>
    public Haul? Hold { get; set; }
}
