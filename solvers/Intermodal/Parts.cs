using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>The boxes that travel together. Any shipment splits into these.</summary>
internal enum Load
{
    Forty,
    Twenty,
    TwoTwenties,
}

/// <summary>A run of capacity cells of one resource: the moments of a fleet within a period, or a train's slots of one size.</summary>
internal readonly record struct Use(int Resource, int First, int Count)
{
    public int End => First + Count;
}

/// <summary>A vehicle made up for one leg. <paramref name="Mate"/> is its flatcar or trailer, and is empty for a truck alone.</summary>
internal sealed record Rig(int Configuration, Fleet[] Fleets, double Cost, Use Head, Use Mate)
{
    /// <summary>What its equipment is worth to others in that period.</summary>
    public double Price { get; set; }
}

/// <summary>A drive at a fixed time, with the rigs allowed on it for each <see cref="Load"/>, the cheapest first.</summary>
internal sealed class Leg(LegKind kind, double start, double end)
{
    public LegKind Kind => kind;

    public double Start => start;

    public double End => end;

    public required Rig[][] Rigs { get; init; }
}

/// <summary>One way to carry an order in time: on a train between two legs, or on one leg by road.</summary>
internal sealed class Way(Train? train, Leg[] legs, Use slots20, Use slots40)
{
    public Train? Train => train;

    public Leg[] Legs => legs;

    /// <summary>For each load, the least that it can cost here.</summary>
    public double[] Floor { get; } = new double[3];

    /// <summary>The same with the prices of its slots and equipment.</summary>
    public double[] PricedFloor { get; } = new double[3];

    public static int Boxes(Load load) => load == Load.TwoTwenties ? 2 : 1;

    public Use Slots(Load load) => load == Load.Forty ? slots40 : slots20;

    public double SlotCost(Load load) => train is null ? 0 : Boxes(load) * (load == Load.Forty ? train.Cost40 : train.Cost20);
}

/// <summary>An order to carry. A rival's hold is a demand too, for one pallet: leaving it out costs what it takes to outbid the rival.</summary>
internal sealed class Demand(int index, double pallets, double penalty)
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
internal sealed class Haul(Demand demand, double pallets, double cost, Use[] uses)
{
    public Demand Demand => demand;

    /// <summary>What its boxes can hold.</summary>
    public double Pallets => pallets;

    public double Cost => cost;

    public Use[] Uses => uses;

    /// <summary>Null for a rival's hold.</summary>
    public Way? Way { get; init; }

    public Load Load { get; init; }

    /// <summary>Two places for each leg. The second is filled only where two 20' boxes go on two vehicles.</summary>
    public Crew Crew { get; init; }
}

[System.Runtime.CompilerServices.InlineArray(4)]
internal struct Crew
{
    private Rig? _first;
}

/// <summary>A haul that is being weighed. Its score is infinite if there is none.</summary>
internal struct Option
{
    public double Score;
    public Way? Way;
    public Crew Crew;

    public static Option None => new() { Score = double.PositiveInfinity };
}
