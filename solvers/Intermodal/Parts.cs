using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>The boxes that travel together. Any shipment splits into these.</summary>
internal enum BoxLoad
{
    Forty,
    Twenty,
    TwoTwenties,
}

/// <summary>
/// A run of capacity cells of one resource: the moments of a fleet within a period, or a train's slots of one size.
/// </summary>
internal readonly record struct CellRange(int Resource, int First, int Count)
{
    public int End => First + Count;
}

/// <summary>
/// A vehicle made up for one leg. <paramref name="Mate"/> is its flatcar or trailer, and is empty for a truck alone.
/// </summary>
internal sealed record Rig(int Configuration, Fleet[] Fleets, double Cost, CellRange Head, CellRange Mate)
{
    /// <summary>What its equipment is worth to others in that period.</summary>
    public double Price { get; set; }
}

/// <summary>
/// A drive at a fixed time, with the rigs allowed on it for each <see cref="BoxLoad"/>, the cheapest first.
/// </summary>
internal sealed class ScheduledLeg(LegKind kind, double start, double end)
{
    public LegKind Kind => kind;

    public double Start => start;

    public double End => end;

    public required Rig[][] Rigs { get; init; }
}

/// <summary>One way to carry an order in time: on a train between two legs, or on one leg by road.</summary>
internal sealed class Way(Train? train, ScheduledLeg[] legs, CellRange slots20, CellRange slots40)
{
    public Train? Train => train;

    public ScheduledLeg[] Legs => legs;

    /// <summary>For each load, the least that it can cost here.</summary>
    public double[] Floor { get; } = new double[3];

    /// <summary>The same with the prices of its slots and equipment.</summary>
    public double[] PricedFloor { get; } = new double[3];

    public static int Boxes(BoxLoad load) => load == BoxLoad.TwoTwenties ? 2 : 1;

    public CellRange Slots(BoxLoad load) => load == BoxLoad.Forty ? slots40 : slots20;

    public double SlotCost(BoxLoad load) =>
        train is null ? 0 : Boxes(load) * (load == BoxLoad.Forty ? train.Cost40 : train.Cost20);
}

/// <summary>
/// An order to carry. A rival's hold is a demand too, for one pallet: leaving it out costs what it takes to outbid the
/// rival.
/// </summary>
internal sealed class OrderDemand(int index, double pallets, double penalty)
{
    public int Index => index;

    public double Pallets => pallets;

    /// <summary>For each pallet.</summary>
    public double Penalty => penalty;

    public Order? Order { get; init; }

    public Way[] Ways { get; init; } = [];

    /// <summary>No plan has more boxes of one size for it.</summary>
    public int MostBoxes { get; init; }

    /// <summary>What a rival holds; null for an order.</summary>
    public Haul? Hold { get; set; }
}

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
    public Crew Crew { get; init; }
}

[System.Runtime.CompilerServices.InlineArray(4)]
internal struct Crew
{
    private Rig? _first;
}

/// <summary>A haul that is being weighed. Its score is infinite if there is none.</summary>
internal struct HaulOption
{
    public double Score;
    public Way? Way;
    public Crew Crew;

    public static HaulOption None => new() { Score = double.PositiveInfinity };
}
