using System.ComponentModel;

namespace FreightMarket.Model.Network;

/// <summary>How drivers choose their paths.</summary>
internal enum AssignmentMethod
{
    Equilibrium,
    Stochastic,
    DayToDay,
}

/// <summary>The scenario's choice of how cars are assigned to the roads.</summary>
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
