using System.ComponentModel;

namespace FreightMarket.Model.Network;

/// <summary>A time of day with its own car trips.</summary>
internal sealed record DemandPeriod : IIdentified
{
    [Description("Unique among periods.")]
    public required string Id { get; init; }

    [Description("When it begins.")]
    [Time]
    public required double From { get; init; }

    [Description("When it is over.")]
    [Time]
    public required double To { get; init; }

    [Description("Multiplies its trips.")]
    [Between(0, 1e6)]
    public double Scale { get; init; } = 1;

    [Description("The path of its own trips file, in vehicles an hour; absent means the network's trips.")]
    public string? Trips { get; init; }
}
