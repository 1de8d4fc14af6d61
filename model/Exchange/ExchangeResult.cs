using System.Text.Json.Serialization;
using FreightMarket.Model.Retail;

namespace FreightMarket.Model.Exchange;

/// <summary>The exchange's last day in full, and the figures of every day.</summary>
internal sealed record ExchangeResult : ExchangeFigures
{
    [JsonPropertyOrder(1)]
    public IReadOnlyList<ExchangeRoute> Routes { get; init; } = [];

    /// <summary>One for each shipment without an owner, in the order of the auctions.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<ExchangeAward> Awards { get; init; } = [];

    /// <summary>In order of time. A resale comes after every auction of the same time.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<Resale> Resales { get; init; } = [];

    [JsonPropertyOrder(1)]
    public IReadOnlyList<UnservedShipment> Unserved { get; init; } = [];

    [JsonPropertyOrder(1)]
    public IReadOnlyList<ExchangeDay> Days { get; init; } = [];

    [JsonPropertyOrder(1)]
    public ExchangeFigures? Mean { get; init; }
}

/// <summary>One vehicle's day.</summary>
internal sealed record ExchangeRoute
{
    public required string Carrier { get; init; }

    public required string Fleet { get; init; }

    public required double Departure { get; init; }

    /// <summary>For an open route, this is the end of its last service.</summary>
    public required double Return { get; init; }

    public double? Km { get; init; }

    public double? EmptyKm { get; init; }

    /// <summary>The part of the cost that the policy takes.</summary>
    public double? Charges { get; init; }

    public required double Cost { get; init; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<DriverBreak> Breaks { get; init; } = [];

    public IReadOnlyList<ExchangeStop> Stops { get; init; } = [];
}

/// <summary>A vehicle arrives, may wait, starts its service, and may wait again before its departure.</summary>
internal sealed record ExchangeStop
{
    public required string Shipment { get; init; }

    public required StopKind Kind { get; init; }

    public required double Arrival { get; init; }

    public required double Start { get; init; }

    public required double Departure { get; init; }
}

/// <summary>The outcome of one shipment's auction.</summary>
internal sealed record ExchangeAward
{
    public required double Time { get; init; }

    public required string Shipment { get; init; }

    /// <summary>Null if nobody won.</summary>
    public string? Carrier { get; init; }

    /// <summary>What the shipper pays the winner; null if nobody won.</summary>
    public double? Price { get; init; }

    /// <summary>The lowest bids, from the winner's upwards.</summary>
    public IReadOnlyList<ExchangeBid> Bids { get; init; } = [];
}

/// <summary>A carrier's bid, and the rise in the cost of its plan if it wins.</summary>
internal sealed record ExchangeBid(string Carrier, double Amount, double Cost);

/// <summary>Shipments that change hands together, and the payments that go with them.</summary>
internal sealed record Resale(double Time, IReadOnlyList<ResaleMove> Moves, IReadOnlyList<ResaleShare> Carriers)
{
    /// <summary>The fall in the carriers' total cost.</summary>
    public double Gain() => -Carriers.Sum(carrier => carrier.CostChange);
}

/// <summary>One shipment of a resale, with its old and its new holder.</summary>
internal sealed record ResaleMove(string Shipment, string From, string To);

/// <summary>One carrier's part in a resale. It receives the payment, or pays if that is negative.</summary>
internal sealed record ResaleShare(string Carrier, double CostChange, double Payment);

/// <summary>A shipment that no route carries. The reason is a sentence with the figures.</summary>
internal sealed record UnservedShipment(string Shipment, UnservedShipmentCause Cause, string Reason);

/// <summary>Why a shipment is unserved. The later a cause is listed, the nearer a vehicle came to serving it.</summary>
internal enum UnservedShipmentCause
{
    /// <summary>Its classes, or a closed cordon, shut every vehicle out.</summary>
    NoClassAllowed,

    /// <summary>Its quantity, weight or volume is more than any allowed vehicle holds.</summary>
    TooLarge,

    /// <summary>No road leads from a depot to its pickup, on to its delivery, and back.</summary>
    Unreachable,

    /// <summary>A vehicle that sets out for it alone would miss a window, or be out too long.</summary>
    WindowOutOfReach,

    /// <summary>A trip for it alone is longer than a vehicle's range.</summary>
    OutOfRange,

    /// <summary>A vehicle could carry it, but not for its price.</summary>
    TooDear,

    /// <summary>A vehicle could carry it alone, but the vehicles that could were in use.</summary>
    FleetFull,
}
