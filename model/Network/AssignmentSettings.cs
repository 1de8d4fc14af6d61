using System.ComponentModel;

namespace FreightMarket.Model.Network;

internal enum AssignmentMethod
{
    Equilibrium,
    Stochastic,
    DayToDay,
}

internal sealed record AssignmentSettings
{
    public static readonly AssignmentSettings Default = new();

    /// <summary>The gap of the user equilibrium from which the logit methods take their efficient paths.</summary>
    public const double ReferenceGap = 1e-10;

    [Description("User equilibrium, logit stochastic equilibrium, or a day-to-day process.")]
    public AssignmentMethod Method { get; init; }

    [Description(
        "The gap at which it has converged; absent means 1e-10 for equilibrium and 1e-5 for the other methods."
    )]
    [Between(0, 1)]
    public double? Gap { get; init; }

    [Description("It stops here if the gap is not reached.")]
    [Between(1, 1_000_000)]
    public int MaxIterations { get; init; } = 2000;

    [Description("The logit's scale in minutes: a path that costs this much more is taken e times less often.")]
    [Between(1e-6, 1e6)]
    public double Dispersion { get; init; } = 2;

    [Description("For day-to-day: how many days pass.")]
    [Between(1, 100_000)]
    public int Days { get; init; } = 100;

    [Description("For day-to-day: the weight of yesterday's costs in today's forecast.")]
    [Between(0.001, 1)]
    public double LearningRate { get; init; } = 0.3;

    [Description("For day-to-day: the share of drivers who choose anew each day.")]
    [Between(0.001, 1)]
    public double SwitchingShare { get; init; } = 0.3;

    public double TargetGap => Gap ?? (Method == AssignmentMethod.Equilibrium ? 1e-10 : 1e-5);
}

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

internal enum Monitoring
{
    Override,
    Calibrate,
}

internal sealed record Observation
{
    [Description("The link's id, which in a TNTP file is its position from 1; or give from and to.")]
    public string? Link { get; init; }

    [Description("The node that the link leaves.")]
    public string? From { get; init; }

    [Description("The node that the link enters.")]
    public string? To { get; init; }

    [Description("The period in which it was measured; absent means outside the periods.")]
    public string? Period { get; init; }

    [Description("Vehicles an hour.")]
    public double? Flow { get; init; }

    [Description("The time to drive the link.")]
    public double? Minutes { get; init; }
}
