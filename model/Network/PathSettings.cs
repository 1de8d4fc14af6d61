using System.ComponentModel;

namespace FreightMarket.Model.Network;

/// <summary>How trucks choose among several paths for a drive.</summary>
internal sealed record PathSettings
{
    [Description("The most paths in one choice set.")]
    [Between(1, 20)]
    public int Count { get; init; } = 3;

    [Description("The logit's scale in minutes: a path that costs this much more is taken e times less often.")]
    [Between(1e-6, 1e6)]
    public double Dispersion { get; init; } = 5;

    [Description("Each criterion forms one choice set; absent means time alone.")]
    public IReadOnlyList<PathCriterion>? Criteria { get; init; }
}

/// <summary>What makes a path good.</summary>
internal enum PathMeasure
{
    Time,
    Distance,
    FreeFlowTime,
}

/// <summary>One way to rank paths, and the share of drivers who use it.</summary>
internal sealed record PathCriterion
{
    [Description("What the set's paths keep low. Both times include the policy's charges.")]
    public required PathMeasure Minimise { get; init; }

    [Description("The probability of this set, relative to the others.")]
    [Positive]
    public double Share { get; init; } = 1;
}
