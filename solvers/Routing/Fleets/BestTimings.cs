namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// Remembers routes' best timings by a hash of their sites. The search meets the same routes again and again, and a
/// sweep over the day is slow.
/// </summary>
internal sealed class BestTimings
{
    private const int Kept = 1 << 11;

    private readonly (ulong Key, RouteTiming Timing)[] _known = new (ulong, RouteTiming)[Kept];

    public RouteTiming Of(FleetRoute route)
    {
        var key = (ulong)route.Type.Number + 1;
        foreach (var site in route.Visits)
        {
            key = (key + (ulong)site + 1) * 0x9E3779B97F4A7C15;
            key ^= key >> 29;
        }

        ref var known = ref _known[key % Kept];
        return (known = known.Key == key ? known : (key, route.Type.Timetable.Best(route.ProblemSites()))).Timing;
    }
}
