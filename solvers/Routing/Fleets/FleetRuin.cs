using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// Removes strings of stops from the routes near a seed, each stop with its partner. Now and then it also swaps the
/// tails of two routes, gives a route another vehicle, or empties whole routes so that other vehicles take their work.
/// </summary>
internal sealed class FleetRuin(FleetSpace space, RouteSet routes, VehicleChoice vehicles, Rng rng)
{
    private const double CrossChance = 0.2;
    private const double CrossWithEmptyChance = 0.1;
    private const double ChangeTypeChance = 0.05;
    private const double EmptyChance = 0.02;
    private const double DropReloadChance = 0.5;

    /// <summary>No more routes are emptied for a new vehicle once so many jobs are removed.</summary>
    private const int MostEmptied = 100;

    /// <summary>Takes the place of a route's number of strings once the route has been rebuilt.</summary>
    private const int Rebuilt = -1;

    private readonly SearchStop[] _stops = space.Stops;
    private readonly StringSizes _sizes = new(rng, meanRemoved: space.Scale.HasPairs ? 8 : 10);
    private readonly int[] _strings = new int[routes.Count];
    private readonly int[] _ruined = new int[routes.Count];
    private readonly (int Route, int Cut)[] _cuts = new (int, int)[2];
    private readonly List<int> _joined = [];
    private int[] _removed = [];
    private int _count;
    private int _ruinedCount;

    /// <summary>
    /// The type that is to take the work of the routes that the last ruin emptied, if it emptied any.
    /// </summary>
    public SearchType? NewType { get; private set; }

    /// <summary>How much of the cost after the last ruin may go again when the jobs come back.</summary>
    public double Recoverable { get; private set; }

    public void Calibrate() =>
        _sizes.Calibrate(routes.RouteOf.Length - routes.RouteOf.AsSpan().Count(RouteSet.None), routes.Used);

    /// <inheritdoc cref="WorkingPlan.Ruin"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Around(int seed, int[] removed)
    {
        (_removed, _count, _ruinedCount, Recoverable) = (removed, 0, 0, 0);
        NewType = space.Types.Length > 1 && rng.NextDouble() < EmptyChance ? EmptyRoutes(seed) : null;
        var crosses = NewType is null && rng.NextDouble() < CrossChance;
        var wanted = Math.Max(crosses ? 2 : 1, _sizes.Strings());
        var taken = 0;
        var near = space.Neighbours[seed];
        for (var index = -1; index < near.Length && taken < wanted; index++)
        {
            var stop = index < 0 ? seed : near[index];
            if (
                routes.RouteOf[stop] is not RouteSet.None and var route
                && _strings[route] * StringSizes.StopsPerString < routes[route].Length - 1
            )
            {
                var cut = RemoveString(route, routes[route].Visits.IndexOf(stop), crosses);
                _cuts[Math.Min(taken, 1)] = taken < 2 ? (route, cut) : _cuts[1];
                taken++;
            }
        }

        var isSound = true;
        if (crosses && taken > 0)
        {
            isSound = Cross(
                _cuts[0],
                taken > 1 && rng.NextDouble() >= CrossWithEmptyChance ? _cuts[1] : (routes.FirstEmpty(), 0)
            );
        }
        else if (NewType is null && space.Types.Length > 1 && taken > 0 && rng.NextDouble() < ChangeTypeChance)
        {
            isSound = ChangeType(_ruined[0]);
        }

        foreach (var route in _ruined.AsSpan(0, _ruinedCount))
        {
            isSound &= _strings[route] == Rebuilt || Rebuild(route, routes[route].Type, Kept(routes[route].Visits));
            _strings[route] = 0;
        }

        return isSound ? _count : -1;
    }

    /// <summary>
    /// Empties the routes around a seed until their load would about fill a vehicle of another type. One job alone
    /// never pays for a dear vehicle, so without this a large vehicle would never replace several small ones, nor the
    /// reverse.
    /// </summary>
    private SearchType? EmptyRoutes(int seed)
    {
        var type = space.Types[rng.Next(space.Types.Length)];
        var wanted = rng.Uniform(0.5, type.Reloads ? 4 : 1.2);
        Load emptied = default;
        foreach (var stop in space.Neighbours[seed].Prepend(seed))
        {
            if (routes.RouteOf[stop] is not RouteSet.None and var number)
            {
                RemoveAll(number);
                emptied += routes[number].Peak;
                if (
                    _count >= MostEmptied
                    || !emptied.FitsIn(new(type.Capacity.Measures * wanted))
                    || (space.Scale.HasTimes && rng.Next(4) == 0)
                )
                {
                    break;
                }
            }
        }

        return type;
    }

    private void RemoveAll(int route)
    {
        Mark(route);
        for (var place = 0; place < routes[route].Visits.Length; place++)
        {
            Remove(routes[route], place);
        }
    }

    /// <summary>
    /// A string may keep some stops in its middle, and may run on from the route's end to its start. Returns the place
    /// of its first stop among the route's visits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RemoveString(int number, int place, bool isWhole)
    {
        Mark(number);
        var route = routes[number];
        var size = route.Length - 1;
        var (length, kept, keptFrom) = _sizes.Shape(size, isWhole);
        var first = place - rng.Next(length + kept);
        place = first += first < 0 ? size : 0;
        for (var index = 0; index < length + kept; index++)
        {
            if ((uint)(index - keptFrom) >= (uint)kept)
            {
                Remove(route, place);
            }

            place = place + 1 == size ? 0 : place + 1;
        }

        return first;
    }

    /// <summary>Marks a job as removed. The route changes later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remove(FleetRoute route, int place)
    {
        var stop = route.Sites[place + 1];
        if ((uint)stop >= (uint)_stops.Length || routes.RouteOf[stop] == RouteSet.None)
        {
            return;
        }

        _removed[_count++] = space.JobOf(stop);
        routes.RouteOf[stop] = routes.RouteOf[_stops[stop].Partner < 0 ? stop : _stops[stop].Partner] = RouteSet.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int route)
    {
        if (_strings[route]++ == 0)
        {
            _ruined[_ruinedCount++] = route;
        }
    }

    /// <summary>The visits that are not removed, followed by more such visits. The next call overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Kept(ReadOnlySpan<int> visits, ReadOnlySpan<int> more = default)
    {
        CollectionsMarshal.SetCount(_joined, visits.Length + more.Length);
        var kept = CollectionsMarshal.AsSpan(_joined);
        var routeOf = routes.RouteOf;
        var count = 0;
        for (var place = 0; place < kept.Length; place++)
        {
            var site = kept[count] = place < visits.Length ? visits[place] : more[place - visits.Length];
            count += (uint)site >= (uint)routeOf.Length || routeOf[site] != RouteSet.None ? 1 : 0;
        }

        return kept[..count];
    }

    /// <summary>Replaces a ruined route, and says whether the new route is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Rebuild(int route, SearchType type, ReadOnlySpan<int> visits, bool isRelinked = false)
    {
        var oldCost = routes[route].Cost;
        var priced = routes.Lay(routes.Draft, routes[route], type, visits);
        routes.Adopt(route);
        if (routes[route].Reloads > 0 && rng.NextDouble() < DropReloadChance)
        {
            DropReload(route);
        }

        if (isRelinked)
        {
            routes.Assign(routes[route].Visits, route);
            vehicles.TakeBest(route);
            priced = routes.Priced(routes[route]);
        }

        _strings[route] = Rebuilt;
        Recoverable += vehicles.MostSaved(routes[route]) + (isRelinked ? 0 : Math.Max(0, routes[route].Cost - oldCost));
        return !RouteSet.IsForbidden(priced);
    }

    /// <summary>Joins two trips that follow each other, if that costs no more.</summary>
    private void DropReload(int number)
    {
        var route = routes[number];
        var place = 0;
        for (var passed = rng.Next(route.Reloads); passed >= 0; passed--)
        {
            place = Array.IndexOf(route.Sites, route.Type.Depot, place + 1);
        }

        if (
            routes.Lay(routes.Draft, route, route.Type, Kept(route.Visits[..(place - 1)], route.Visits[place..]))
            <= routes.Priced(route)
        )
        {
            routes.Adopt(number);
        }
    }

    /// <summary>
    /// Swaps the tails of two routes after the given cuts. Within one route, it turns the part between the cuts. A pair
    /// that a cut would part is removed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Cross((int Route, int Cut) a, (int Route, int Cut) b)
    {
        if (b.Route == RouteSet.None)
        {
            return true;
        }

        var (one, other) = (routes[a.Route], routes[b.Route]);
        if (a.Route == b.Route)
        {
            return space.Scale.HasPairs || Turn(a.Route, Math.Min(a.Cut, b.Cut), Math.Max(a.Cut, b.Cut));
        }

        if ((other.Length > 0 ? other.Type : vehicles.AnyIdleType()) is not { } otherType)
        {
            return true;
        }

        Mark(b.Route);
        RemoveParted(one, a.Cut);
        RemoveParted(other, b.Cut);
        Span<int> first = stackalloc int[one.Length + 1],
            second = stackalloc int[other.Length + 1];
        one.Visits.CopyTo(first = first[..one.Visits.Length]);
        other.Visits.CopyTo(second = second[..other.Visits.Length]);
        if (!space.Scale.HasDeadlines && !space.Scale.HasPairs && rng.Next(2) == 0)
        {
            second.Reverse();
            b.Cut = second.Length - b.Cut;
        }

        // The second route goes first, so that it takes its idle vehicle before the first route can.
        return Rebuild(b.Route, otherType, Kept(second[..b.Cut], first[a.Cut..]), isRelinked: true)
            & Rebuild(a.Route, routes[a.Route].Type, Kept(first[..a.Cut], second[b.Cut..]), isRelinked: true);
    }

    private bool Turn(int route, int from, int until)
    {
        Span<int> visits = stackalloc int[routes[route].Visits.Length];
        routes[route].Visits.CopyTo(visits);
        visits[from..until].Reverse();
        return Rebuild(route, routes[route].Type, Kept(visits), isRelinked: true);
    }

    private void RemoveParted(FleetRoute route, int cut)
    {
        var visits = route.Visits;
        for (var place = cut; space.Scale.HasPairs && place < visits.Length; place++)
        {
            if (
                visits[place] < _stops.Length
                && _stops[visits[place]] is { EndsPair: true } stop
                && visits[..cut].Contains(stop.Partner)
            )
            {
                Remove(route, place);
            }
        }
    }

    /// <summary>
    /// Gives a ruined route another type at random. If that type has no idle vehicle, one of its routes takes the first
    /// route's vehicle in return, a ruined route if possible.
    /// </summary>
    private bool ChangeType(int route)
    {
        var old = routes[route].Type;
        var type = space.Types[(old.Number + 1 + rng.Next(space.Types.Length - 1)) % space.Types.Length];
        if (routes.Idle[type.Number] > 0)
        {
            return Refit(route, type);
        }

        var offset = rng.Next(routes.Count);
        for (var index = 0; index < _ruinedCount + routes.Count; index++)
        {
            var other = index < _ruinedCount ? _ruined[index] : (index + offset) % routes.Count;
            if (routes[other] is { Length: > 0 } candidate && candidate.Type == type)
            {
                Mark(other);
                return Refit(route, type) & Refit(other, old);
            }
        }

        return true;
    }

    /// <summary>
    /// The route loses the stops that its new type may not serve, and then strings until it is light enough.
    /// </summary>
    private bool Refit(int number, SearchType type)
    {
        var route = routes[number];
        for (var place = 0; place < route.Visits.Length; place++)
        {
            if (route.Visits[place] < _stops.Length && !type.Serves[route.Visits[place]])
            {
                Remove(route, place);
            }
        }

        while (true)
        {
            routes.Lay(routes.Draft, route, type, Kept(route.Visits));
            if (routes.Draft.Overload == 0)
            {
                return Rebuild(number, type, Kept(route.Visits));
            }

            RemoveString(number, rng.Next(route.Visits.Length), isWhole: true);
        }
    }
}
