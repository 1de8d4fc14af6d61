using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// An order to carry. A rival's hold is a demand too, for one pallet: leaving it out costs what it takes to outbid the
/// rival.
/// </summary>
internal sealed class OrderDemand(int index, double pallets, double penalty)
{
    public int Index => index;

    public double Pallets => pallets;

    /// <summary>The cost of each pallet that is left behind.</summary>
    public double Penalty => penalty;

    public Order? Order { get; init; }

    public Way[] Ways { get; init; } = [];

    /// <summary>No plan has more boxes of one size for it.</summary>
    public int MostBoxes { get; init; }

    /// <summary>What a rival holds; null for an order.</summary>
    public Haul? Hold { get; set; }
}
