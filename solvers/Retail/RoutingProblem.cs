namespace FreightMarket.Solvers.Retail;

/// <summary>
/// A visit that takes <paramref name="Operation"/> minutes. A window without an end has an infinite one. The trip that
/// serves it leaves the depot no earlier than <paramref name="Ready"/>.
/// </summary>
internal readonly record struct RoutingStop(
    double Quantity,
    double Operation,
    double From,
    double To,
    double Ready = 0
);

/// <summary>
/// One owner's vehicles and stops. Sites are numbered by stop, and the depots follow. Costs, charges and penalties are
/// all in one unit: minutes or money.
/// </summary>
internal sealed class RoutingProblem
{
    public required RoutingStop[] Stops { get; init; }

    public required VehicleType[] Types { get; init; }

    public bool SoftWindows { get; init; }

    /// <summary>For each minute of waiting at a stop.</summary>
    public double EarlyPenalty { get; init; }

    public double LatePenalty { get; init; }

    /// <summary>False for the public benchmarks, which count distance alone.</summary>
    public bool OperationCosts { get; init; } = true;

    /// <summary>One for each type.</summary>
    public RouteTimetable[] Timetables =>
        field ??= [.. Enumerable.Range(0, Types.Length).Select(type => new RouteTimetable(this, type))];

    /// <summary>
    /// False for the problem of Polimeni and others: one kind of vehicle, which makes one trip and costs just its busy
    /// minutes.
    /// </summary>
    public bool HasFleets => Types is not [{ IsPlain: true }] || Timetables[0].HasReleases;

    /// <summary>Whether a drive depends on when it is made.</summary>
    public bool GoesByClock => Types.Any(type => type.Travel.GoesByClock);

    public double Load(ReadOnlySpan<int> stops)
    {
        var load = 0.0;
        foreach (var stop in stops)
        {
            load += Stops[stop].Quantity;
        }

        return load;
    }
}
