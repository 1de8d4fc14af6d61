namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// Some neighbouring routes of a plan as a problem of their own. <paramref name="Stops"/> has the whole problem's
/// numbers.
/// </summary>
internal sealed record District(int[] Stops, PlannedRoute[] Routes, int[] Vehicles)
{
    /// <summary>The district's plan in the whole problem's numbers.</summary>
    public RoutePlan Lift(RoutePlan plan) =>
        new(
            Array.ConvertAll(plan.Routes, route => route.Renumbered(Lift)),
            Array.ConvertAll(plan.Unserved, Lift),
            plan.Cost
        );

    private int Lift(int stop) => Stops[stop];
}
