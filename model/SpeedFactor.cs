using System.ComponentModel;

namespace FreightMarket.Model;

/// <summary>A part of every day in which traffic is faster or slower than usual.</summary>
internal sealed record SpeedFactor
{
    public const double MinutesPerDay = 1440;

    [Description("The time of day at which it begins.")]
    [Time]
    public required double From { get; init; }

    [Description("The time of day at which it ends; before from, it runs through midnight.")]
    [Time]
    public required double To { get; init; }

    [Description("Multiplies the speeds: at 0.5, a drive takes twice as long.")]
    [Between(0.01, 10)]
    public required double Factor { get; init; }

    [Description("On a map, the class of roads on which it holds, such as primary; absent means all others.")]
    public string? Highway { get; init; }

    public double Minutes => To > From ? To - From : To + MinutesPerDay - From;

    public bool HoldsAt(double timeOfDay) => (timeOfDay + MinutesPerDay - From) % MinutesPerDay < Minutes;
}
