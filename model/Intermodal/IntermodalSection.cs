using System.ComponentModel;

namespace FreightMarket.Model.Intermodal;

/// <summary>Ant colony optimisation, or the exact mixed-integer model.</summary>
internal enum IntermodalMethod
{
    Aco,
    Mip,
}

/// <summary>The intermodal assignment problem of Anghinolfi, Paolucci, Sacone and Siri.</summary>
internal sealed record IntermodalSection
{
    /// <summary>Every box is planned and listed, so their number is bounded.</summary>
    public const int MostBoxes = 200_000;

    [Description("Minutes to put boxes on a train before it leaves.")]
    public required double LoadMinutes { get; init; }

    [Description("Minutes to take boxes off a train after it arrives.")]
    public required double UnloadMinutes { get; init; }

    [Description("Pallets that a 20' box holds.")]
    [Positive]
    public required double PalletsPer20 { get; init; }

    [Description("Pallets that a 40' box holds.")]
    [Positive]
    public required double PalletsPer40 { get; init; }

    [Description("The cost of each pallet that is not carried.")]
    public required double UnservedPenalty { get; init; }

    [Description("aco is the ant colony; mip is the exact model, which reports its bound.")]
    public IntermodalMethod Method { get; init; }

    [Description("Scales the work that a planner may do: 2 is twice as much.")]
    [Between(0.01, 10_000)]
    public double Effort { get; init; } = 1;

    [Description(
        "Stops each planner after this long instead of after a fixed amount of work. The result is then not repeatable."
    )]
    [Positive]
    public double? TimeLimitSeconds { get; init; }

    [Description("The ant colony's parameters.")]
    public ColonySettings? Colony { get; init; }

    [Description("After this round of booking, no more offers are taken, and the best booking is closed.")]
    [Between(2, 1_000)]
    public int MaxRounds { get; init; } = 60;

    [Description("The timetable.")]
    public IReadOnlyList<Train> Trains { get; init; } = [];

    [Description("Pallets to carry from one place to another.")]
    public required IReadOnlyList<Order> Orders { get; init; }

    public double PalletsIn(double boxes20, double boxes40) => (boxes20 * PalletsPer20) + (boxes40 * PalletsPer40);

    /// <summary>The drives that a plan for the order may need.</summary>
    public IEnumerable<(string From, string To)> DrivesOf(Order order) =>
        Trains
            .Where(train => train.RunsWithin(order))
            .SelectMany(train => new[] { (order.Origin, train.Origin), (train.Destination, order.Destination) })
            .Prepend((order.Origin, order.Destination));
}

/// <summary>One run of a train, with slots for boxes.</summary>
internal sealed record Train : IIdentified
{
    [Description("Unique among trains.")]
    public required string Id { get; init; }

    [Description("The place that it leaves from.")]
    public required string Origin { get; init; }

    [Description("The place that it goes to.")]
    public required string Destination { get; init; }

    [Description("When it leaves.")]
    [Time]
    public required double Departure { get; init; }

    [Description("When it arrives.")]
    [Time]
    public required double Arrival { get; init; }

    [Description("Slots for 20' boxes.")]
    public required int Slots20 { get; init; }

    [Description("Slots for 40' boxes.")]
    public required int Slots40 { get; init; }

    [Description("The price of a 20' slot.")]
    public required double Cost20 { get; init; }

    [Description("The price of a 40' slot.")]
    public required double Cost40 { get; init; }

    /// <summary>Whether it runs between the order's ready time and deadline, not counting the road legs.</summary>
    public bool RunsWithin(Order order) =>
        Departure >= order.Ready - Limits.Slack && Arrival <= order.Deadline + Limits.Slack;
}

/// <summary>Pallets to carry from one place to another by a deadline.</summary>
internal sealed record Order : IIdentified
{
    [Description("Unique among orders.")]
    public required string Id { get; init; }

    [Description("Who plans it. Orders without one share a planner.")]
    public string? Forwarder { get; init; }

    [Description("The place where the pallets are.")]
    public required string Origin { get; init; }

    [Description("The place that they go to.")]
    public required string Destination { get; init; }

    [Description("How many pallets.")]
    public required double Pallets { get; init; }

    [Description("The earliest start of a journey.")]
    [Time]
    public double Ready { get; init; }

    [Description("The latest end of a journey.")]
    [Time]
    public required double Deadline { get; init; }

    [Description("The least service level of its carriers.")]
    public int ServiceLevel { get; init; } = 1;

    [Description("The longest that a journey may last; absent means no limit.")]
    public double? MaxBoxMinutes { get; init; }

    [Description("The carriers allowed on the first or direct leg; absent means all.")]
    public IReadOnlyList<string>? Carriers { get; init; }
}
