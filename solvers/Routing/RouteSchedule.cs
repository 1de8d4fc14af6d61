namespace FreightMarket.Solvers.Routing;

/// <summary>The drives and the breaks of a route, in order.</summary>
internal sealed record RouteSchedule(List<RouteLeg> Legs, List<RouteBreak> Breaks);

/// <summary>One drive of a route, and the start of the operation that follows it.</summary>
/// <param name="Minutes">The minutes of driving, which leave out any break between departure and arrival.</param>
/// <param name="Start">When the operation starts, after any wait or break. At a depot, it is the arrival.</param>
internal readonly record struct RouteLeg(
    int From,
    int To,
    double Departure,
    double Arrival,
    double Minutes,
    double Start,
    bool IsLate
);

/// <summary>A break between the operations at the two ends of a leg. Legs count from 0.</summary>
internal readonly record struct RouteBreak(int Leg, double Start, double End);
