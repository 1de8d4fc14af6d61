namespace FreightMarket.Solvers.Routing;

/// <summary>The times of a route that is ready to leave at <paramref name="Departure"/>.</summary>
/// <param name="Extra">
/// What the route costs beyond its legs and operations: penalties, paid waiting, and driving slower than at the best
/// time of day. It is infinite where the route misses a hard window or the closing time.
/// </param>
/// <param name="Minutes">The time from the start of the first drive to the return.</param>
internal readonly record struct RouteTiming(double Departure, double Extra, double Return, double Minutes)
{
    public static readonly RouteTiming Infeasible = new(
        0,
        double.PositiveInfinity,
        double.PositiveInfinity,
        double.PositiveInfinity
    );

    public bool IsFeasible => double.IsFinite(Extra);

    public int LateStops { get; init; }

    /// <summary>The minutes of waiting, which a later departure might save.</summary>
    public double Waited { get; init; }

    /// <summary>Whether the route waits under any choice of breaks, and not only under the best.</summary>
    public bool MayWait { get; init; }

    /// <summary>How much later the route could leave before a stop turns late, if drives take the same time.</summary>
    public double Margin { get; init; }
}
