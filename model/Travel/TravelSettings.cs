using System.ComponentModel;

namespace FreightMarket.Model.Travel;

internal enum TravelMetric
{
    Euclidean,
    Manhattan,
    [System.Text.Json.Serialization.JsonStringEnumMemberName("greatCircle")]
    GreatCircle,
    Matrix,
    Network,
}

/// <summary>The scenario's travel object. The fields of the network metric are in TravelSettings.Network.cs.</summary>
internal sealed partial record TravelSettings
{
    [Description("How a drive's minutes and km are found.")]
    public required TravelMetric Metric { get; init; }

    [Description("For euclidean, manhattan and greatCircle.")]
    [Between(0.001, 10_000)]
    public double? SpeedKmh { get; init; }

    [Description("Road distance over the metric's distance.")]
    [Between(0.001, 1_000)]
    public double Detour { get; init; } = 1;

    [Description("For matrix: a row for each ordered pair of places.")]
    public IReadOnlyList<MatrixLeg>? Legs { get; init; }
}

internal sealed record MatrixLeg
{
    [Description("Where the drive starts.")]
    public required string From { get; init; }

    [Description("Where the drive ends.")]
    public required string To { get; init; }

    [Description("Travel time; a huge number marks a drive that cannot be made.")]
    [Between(0, double.MaxValue)]
    public required double Minutes { get; init; }

    [Description("Distance; without it, distance figures are null.")]
    [Between(0, double.MaxValue)]
    public double? Km { get; init; }
}
