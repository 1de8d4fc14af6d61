namespace FreightMarket.Solvers.Routing;

/// <summary>
/// The day of one vehicle: its place in <see cref="RoutingProblem.Types"/>, and the stops of each trip. It reloads at
/// its depot between two trips.
/// </summary>
internal sealed class PlannedRoute
{
    /// <summary>Empty trips are dropped.</summary>
    public PlannedRoute(int type, params int[][] trips)
    {
        Type = type;
        Trips = Array.FindAll(trips, trip => trip.Length > 0);
        Stops = Trips is [var only] ? only : [.. Trips.SelectMany(trip => trip)];
    }

    public int Type { get; }

    public int[][] Trips { get; }

    /// <summary>Of all trips, in order.</summary>
    public int[] Stops { get; }

    public int Length => Stops.Length;

    /// <summary>The route over these sites, among which <paramref name="depot"/> stands for a reload.</summary>
    public static PlannedRoute Of(int type, ReadOnlySpan<int> sites, int depot)
    {
        var trips = new List<int[]>();
        foreach (var trip in sites.Split(depot))
        {
            trips.Add(sites[trip].ToArray());
        }

        return new PlannedRoute(type, [.. trips]);
    }

    /// <summary>The stops in order, with <paramref name="depot"/> between two trips.</summary>
    public int[] Sites(int depot) =>
        Trips.Length < 2 ? Stops : [.. Trips.SelectMany(trip => trip.Prepend(depot)).Skip(1)];

    public PlannedRoute Renumbered(Converter<int, int> number) =>
        new(Type, Array.ConvertAll(Trips, trip => Array.ConvertAll(trip, number)));

    public PlannedRoute Keeping(Predicate<int> isKept) =>
        new(Type, Array.ConvertAll(Trips, trip => Array.FindAll(trip, isKept)));
}
