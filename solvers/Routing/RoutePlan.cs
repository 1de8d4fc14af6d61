using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Routing;

/// <summary>Routes, none of them empty, and the stops that they leave out.</summary>
internal sealed record RoutePlan(PlannedRoute[] Routes, int[] Unserved, double Cost) : IComparable<RoutePlan>
{
    /// <summary>Why each of the unserved stops is left out. Only a finished plan has them.</summary>
    public UnservedStopCause[] Causes { get; init; } = [];

    /// <summary>The plan of these routes at its true cost.</summary>
    public static RoutePlan Of(RoutingProblem problem, IEnumerable<PlannedRoute> routes)
    {
        PlannedRoute[] driven = [.. routes.Where(route => route.Length > 0)];
        int[] unserved = [.. Enumerable.Range(0, problem.Stops.Length).Except(driven.SelectMany(route => route.Stops))];
        return new RoutePlan(driven, unserved, driven.Sum(Price));

        double Price(PlannedRoute route) =>
            problem.Timetables[route.Type].Cost(route.Sites(problem.Types[route.Type].Depot));
    }

    /// <summary>Serving more stops comes before any saving.</summary>
    public int CompareTo(RoutePlan? other) => (Unserved.Length, Cost).CompareTo((other!.Unserved.Length, other.Cost));

    public bool Beats(RoutePlan other) => CompareTo(other) < 0;

    public RoutePlan OrBetter(RoutePlan other) => other.Beats(this) ? other : this;
}
