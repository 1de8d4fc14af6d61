namespace FreightMarket.Solvers.Intermodal;

/// <summary>One load on its way, with its vehicles: the least that a forwarder can book or give up.</summary>
internal sealed class Haul(OrderDemand demand, double pallets, double cost, CellRange[] uses)
{
    public OrderDemand Demand => demand;

    /// <summary>What its boxes can hold.</summary>
    public double Pallets => pallets;

    public double Cost => cost;

    public CellRange[] Uses => uses;

    /// <summary>Null for a rival's hold.</summary>
    public Way? Way { get; init; }

    public BoxLoad Load { get; init; }

    /// <summary>Two places for each leg. The second is filled only where two 20' boxes go on two vehicles.</summary>
    public RigSet RigSet { get; init; }
}

/// <summary>The rigs of a haul: two places for each of its one or two legs.</summary>
[System.Runtime.CompilerServices.InlineArray(4)]
internal struct RigSet
{
    private Rig? _first;
}
