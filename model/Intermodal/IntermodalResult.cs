using FreightMarket.Model.Booking;

namespace FreightMarket.Model.Intermodal;

/// <summary>
/// An intermodal plan and its figures. Another program's result may leave out the fields that can be null.
/// </summary>
internal sealed record IntermodalResult
{
    public required double TotalCost { get; init; }

    /// <summary>No plan costs less, whoever makes it.</summary>
    public double? LowerBound { get; init; }

    /// <summary>The cost of all road legs, with the policy's charges.</summary>
    public double? RoadCost { get; init; }

    public double? SlotCost { get; init; }

    public double? Penalties { get; init; }

    /// <summary>The part of the road cost that the policy takes.</summary>
    public double? Charges { get; init; }

    public double? PalletsByRail { get; init; }

    public double? PalletsByRoad { get; init; }

    public double? PalletsUnserved { get; init; }

    /// <summary>The share of the carried pallets that go by rail, from 0 to 1.</summary>
    public double? RailShare { get; init; }

    /// <summary>Vehicle-km of all road legs.</summary>
    public double? RoadKm { get; init; }

    public IReadOnlyList<UnservedOrder> Unserved { get; init; } = [];

    public required IReadOnlyList<Shipment> Shipments { get; init; }

    public IReadOnlyList<TrainLoad>? Trains { get; init; }

    public IReadOnlyList<FleetLoad>? Fleets { get; init; }

    public IReadOnlyList<ForwarderAccount>? Forwarders { get; init; }

    public IReadOnlyList<BookingRound>? Rounds { get; init; }

    /// <summary>Whether `maxRounds` ended the booking before it had settled.</summary>
    public bool? ReachedRoundLimit { get; init; }

    /// <summary>The trains and fleets that are short, the dearest first.</summary>
    public IReadOnlyList<ResourcePrice>? Prices { get; init; }

    public IReadOnlyList<BookingPayment>? Payments { get; init; }
}

/// <summary>The boxes of one order that go on one train, or by road.</summary>
internal sealed record Shipment
{
    public required string Order { get; init; }

    public string? Train { get; init; }

    public required double Pallets { get; init; }

    public int Boxes20 { get; init; }

    public int Boxes40 { get; init; }

    /// <summary>The cost of its legs and slots.</summary>
    public double? Cost { get; init; }

    public required IReadOnlyList<ShipmentLeg> Legs { get; init; }
}

/// <summary>A road leg goes to the train, from the train, or all the way.</summary>
internal enum LegKind
{
    First,
    Second,
    Direct,
}

/// <summary>One vehicle, with a piece of equipment from each of the fleets.</summary>
internal sealed record ShipmentLeg
{
    public required LegKind Leg { get; init; }

    public required int Configuration { get; init; }

    public required IReadOnlyList<string> Fleets { get; init; }

    public required double Start { get; init; }

    public required double End { get; init; }

    /// <summary>
    /// The places between which it drives; null if a shipment by that train, or by road, has no such leg.
    /// </summary>
    public (string From, string To)? Ends(Order order, Train? train) => Ends(Leg, order, train);

    public static (string From, string To)? Ends(LegKind leg, Order order, Train? train) =>
        (leg, train) switch
        {
            (LegKind.Direct, null) => (order.Origin, order.Destination),
            (LegKind.First, not null) => (order.Origin, train.Origin),
            (LegKind.Second, not null) => (train.Destination, order.Destination),
            _ => null,
        };
}

/// <summary>The pallets of an order that are left behind.</summary>
internal sealed record UnservedOrder
{
    public required string Order { get; init; }

    public required double Pallets { get; init; }

    /// <summary>One of <see cref="UnservedReason"/>.</summary>
    public string Reason { get; init; } = "";
}

/// <summary>The reasons that a result gives for leaving pallets behind.</summary>
internal static class UnservedReason
{
    /// <summary>
    /// No train, and not the road either, fits between ready and deadline within the time in the box.
    /// </summary>
    public const string NoTrainInTime = "no train in time";

    /// <summary>A way is in time and has vehicles, but not of a carrier with the order's service level.</summary>
    public const string ServiceLevel = "service level";

    public const string NoSlot = "no slot";

    public const string NoVehicle = "no vehicle";

    /// <summary>A box could still go, but would cost at least the penalties that it saves.</summary>
    public const string Cost = "penalty is cheaper";
}

/// <summary>The boxes and pallets on one train, beside its slots.</summary>
internal sealed record TrainLoad(string Id, int Boxes20, int Slots20, int Boxes40, int Slots40, double Pallets);

/// <summary>
/// Intermodal's use of a fleet: its legs, the most vehicles in use at once, and their minutes in all.
/// </summary>
internal sealed record FleetLoad(string Id, int Count, int Legs, int Peak, double Minutes);

/// <summary>The id is null for the planner of the orders that name no forwarder. The cost includes penalties.</summary>
internal sealed record ForwarderAccount(
    string? Id,
    int Orders,
    double Cost,
    double PalletsByRail,
    double PalletsByRoad,
    double PalletsUnserved
);
