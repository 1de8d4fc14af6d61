namespace FreightMarket.Model.Retail;

/// <summary>
/// The reason starts with its cause in words, as <see cref="UnservedStopWording.Words"/> gives them, and goes on with
/// the figures.
/// </summary>
internal sealed record UnservedStop
{
    public required string Stop { get; init; }

    public required string Reason { get; init; }

    public UnservedStopCause? Cause { get; init; }
}

/// <summary>Why a stop is in no route.</summary>
internal enum UnservedStopCause
{
    /// <summary>Its quantity is more than a vehicle holds.</summary>
    TooLarge,

    /// <summary>No road or leg leads there and back.</summary>
    Unreachable,

    /// <summary>A vehicle sent for it alone would miss its window, or be back after its owner closes.</summary>
    WindowOutOfReach,

    /// <summary>A vehicle could serve it alone, but all are in use.</summary>
    FleetFull,
}

/// <summary>Words the cause of an unserved stop for users.</summary>
internal static class UnservedStopWording
{
    public static string Words(this UnservedStopCause cause) => Json.Name(cause).Replace('-', ' ');
}
