namespace FreightMarket.Solvers.Retail;

/// <summary>Routes, none of them empty, and the stops that they leave out.</summary>
internal sealed record RoutePlan(int[][] Routes, int[] Unserved, double Cost) : IComparable<RoutePlan>
{
    /// <summary>The plan of these routes at its true cost.</summary>
    public static RoutePlan Of(RouteTimetable timetable, IEnumerable<int[]> routes)
    {
        int[][] driven = [.. routes.Where(route => route.Length > 0)];
        int[] unserved =
        [
            .. Enumerable.Range(0, timetable.Problem.Stops.Length).Except(driven.SelectMany(route => route)),
        ];
        return new RoutePlan(driven, unserved, driven.Sum(route => timetable.Cost(route)));
    }

    /// <summary>Serving more stops comes before any saving.</summary>
    public int CompareTo(RoutePlan? other) => (Unserved.Length, Cost).CompareTo((other!.Unserved.Length, other.Cost));

    public bool Beats(RoutePlan other) => CompareTo(other) < 0;

    public RoutePlan OrBetter(RoutePlan other) => other.Beats(this) ? other : this;
}
