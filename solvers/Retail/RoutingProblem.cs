using FreightMarket.Model.Travel;

namespace FreightMarket.Solvers.Retail;

/// <summary>
/// A visit that takes <paramref name="Operation"/> minutes. A window without an end has an infinite one.
/// </summary>
internal readonly record struct RoutingStop(double Quantity, double Operation, double From, double To);

/// <summary>
/// One owner's vehicles and stops. Sites are numbered by stop, and the depot comes last. Costs are in minutes.
/// </summary>
internal sealed record RoutingProblem
{
    public required RoutingStop[] Stops { get; init; }

    public required int Vehicles { get; init; }

    public required double Capacity { get; init; }

    /// <summary>
    /// A drive's minutes; where they change over the day, the least. <see cref="Drive.Unreachable"/> forbids the drive.
    /// </summary>
    public required Func<int, int, double> Minutes { get; init; }

    /// <summary>What a drive costs besides its minutes.</summary>
    public Func<int, int, double>? Charge { get; init; }

    /// <summary>Set where travel times change over the day.</summary>
    public TravelTable? ByPeriod { get; init; }

    /// <summary>Each site's bans; null where no site has one.</summary>
    public Ban[][]? Bans { get; init; }

    /// <summary>The earliest departure.</summary>
    public double Opens { get; init; }

    public double Closes { get; init; } = double.PositiveInfinity;

    /// <summary>Whether every route leaves at <see cref="Opens"/>.</summary>
    public bool FixedDeparture { get; init; }

    public bool SoftWindows { get; init; }

    public double EarlyPenalty { get; init; }

    public double LatePenalty { get; init; }

    /// <summary>False for the public benchmarks, which count distance alone.</summary>
    public bool OperationCosts { get; init; } = true;

    public int Depot => Stops.Length;

    /// <summary>Whether a drive depends on when it is made.</summary>
    public bool GoesByClock => ByPeriod is not null || Bans is not null;

    /// <summary>A sum of decimal quantities may pass the capacity by its rounding error.</summary>
    public double MostLoad => Capacity + (Limits.Slack / 2);

    public double Load(ReadOnlySpan<int> route)
    {
        var load = 0.0;
        foreach (var stop in route)
        {
            load += Stops[stop].Quantity;
        }

        return load;
    }
}
