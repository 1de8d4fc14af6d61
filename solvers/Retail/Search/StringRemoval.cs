using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Retail.Search.Fleets;

namespace FreightMarket.Solvers.Retail.Search;

/// <summary>
/// Removes strings of stops from routes that pass near a seed (Christiaens and Vanden Berghe, Slack Induction by String
/// Removals). Now and then it also joins the loose ends crosswise, which changes long routes in ways that strings alone
/// cannot, or gives a ruined route another vehicle type.
/// </summary>
internal sealed unsafe class StringRemoval(LinkedRoutes routes, Rng rng)
{
    private const double MeanRemoved = 10;
    private const int LongestString = 10;
    private const double SpareMiddleChance = 0.5;
    private const double SpareAnotherChance = 0.6;
    private const double CrossChance = 0.2;
    private const double CrossWithEmptyChance = 0.1;
    private const double ChangeTypeChance = 0.05;

    /// <summary>A route gives one more string for each so many of its stops.</summary>
    private const int StopsPerString = 40;

    private readonly int[] _strings = new int[routes.Count];
    private readonly int[] _ruined = new int[routes.Count];
    private readonly int[] _gaps = new int[2];
    private readonly int[][] _buffers = [.. Enumerable.Range(0, 3).Select(_ => new int[routes.Problem.Count])];
    private readonly FleetRoutes? _mixedFleet = routes.Problem.Vehicles.Length > 1 ? (FleetRoutes)routes : null;
    private int _ruinedCount;
    private int _longest = 1;
    private double _mostStrings = 1;

    /// <summary>The stops that wait to be inserted, in the first <see cref="Count"/> places.</summary>
    public int[] Removed { get; } = new int[routes.Problem.Count];

    public int Count { get; set; }

    /// <summary>Fits the strings to the routes as they now are.</summary>
    public void Calibrate()
    {
        var sizes = new Span<int>(routes.Size, routes.Count);
        var served = 0;
        foreach (var size in sizes)
        {
            served += size;
        }

        _longest = Math.Clamp(served / Math.Max(1, sizes.Length - sizes.Count(0)), 1, LongestString);
        _mostStrings = Math.Max(1, (4.0 * MeanRemoved / (1 + _longest)) - 1);
    }

    /// <summary>
    /// False if what is left breaks a window or the capacity, as a shortcut through a matrix or a crossing may.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Around(int seed)
    {
        var crosses = rng.NextDouble() < CrossChance;
        var wanted = Math.Max(crosses ? 2 : 1, 1 + (int)(rng.NextDouble() * _mostStrings));
        var taken = 0;
        var near = routes.Problem.Neighbours[seed];
        Count = 0;
        _ruinedCount = 0;
        for (var index = -1; index < near.Length && taken < wanted; index++)
        {
            var stop = index < 0 ? seed : near[index];
            if (
                routes.RouteOf[stop] is not LinkedRoutes.None and var route
                && _strings[route] * StopsPerString < routes.Size[route]
            )
            {
                Mark(route);
                var gap = RemoveString(stop, route, crosses);
                _gaps[Math.Min(taken, 1)] = taken < 2 ? gap : _gaps[1];
                taken++;
            }
        }

        if (crosses && taken > 0)
        {
            Cross(_gaps[0], taken > 1 && rng.NextDouble() >= CrossWithEmptyChance ? _gaps[1] : routes.EmptyStart());
        }
        else if (_mixedFleet is { } fleet && taken > 0 && rng.NextDouble() < ChangeTypeChance)
        {
            ChangeType(fleet, _ruined[0]);
        }

        var isSound = routes.Overload == 0 || double.IsFinite(routes.Penalties.Overload);
        foreach (var route in _ruined.AsSpan(0, _ruinedCount))
        {
            _strings[route] = 0;
            isSound = isSound && routes.Retime(route);
        }

        return isSound;
    }

    /// <summary>The route, and any that trades types with it, lose strings until they fit their new vehicles.</summary>
    private void ChangeType(FleetRoutes fleet, int route)
    {
        var other = fleet.ChangeType(route, _ruined.AsSpan(0, _ruinedCount));
        foreach (var changed in other == LinkedRoutes.None ? [route] : (ReadOnlySpan<int>)[route, other])
        {
            Mark(changed);
            while (fleet.Misfit(changed) is not LinkedRoutes.None and var stop)
            {
                RemoveString(stop, changed, isWhole: true);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int route)
    {
        if (_strings[route]++ == 0)
        {
            _ruined[_ruinedCount++] = route;
        }
    }

    /// <summary>
    /// A string may keep some stops in its middle, and may run on through the depot. Returns the position before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RemoveString(int stop, int route, bool isWhole)
    {
        var size = routes.Size[route];
        var start = routes.FirstStart + route;
        var length = 1 + rng.Next(Math.Min(size, _longest));
        var kept = 0;
        var keptFrom = 0;
        if (!isWhole && length > 1 && length < size && rng.NextDouble() < SpareMiddleChance)
        {
            kept = 1;
            keptFrom = 1 + rng.Next(length - 1);
            while (length + kept < size && rng.NextDouble() < SpareAnotherChance)
            {
                kept++;
            }
        }

        int* next = routes.Next;
        int* previous = routes.Previous;
        for (var back = rng.Next(length + kept); back > 0; back--)
        {
            stop = previous[stop] == start ? previous[start] : previous[stop];
        }

        var first = stop;
        for (var index = 0; index < length + kept; index++)
        {
            var after = next[stop] == start ? next[start] : next[stop];
            if ((uint)(index - keptFrom) >= (uint)kept)
            {
                routes.Remove(Removed[Count++] = stop);
            }

            stop = after;
        }

        return previous[first];
    }

    /// <summary>
    /// Swaps the tails after two positions, or joins head to head and tail to tail. Within one route, it turns the part
    /// between.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross(int a, int b)
    {
        if (b == LinkedRoutes.None || routes.RouteOf[a] == LinkedRoutes.None || routes.RouteOf[b] == LinkedRoutes.None)
        {
            return;
        }

        var first = routes.RouteOf[a];
        var second = routes.RouteOf[b];
        var one = routes.Unlink(first, _buffers[0]);
        var cut = one.IndexOf(a) + 1;
        if (first == second)
        {
            var end = one.IndexOf(b) + 1;
            one[Math.Min(cut, end)..Math.Max(cut, end)].Reverse();
            routes.Link(first, one);
            return;
        }

        Mark(second);
        var other = routes.Unlink(second, _buffers[1]);
        var otherCut = other.IndexOf(b) + 1;
        if (!routes.Problem.Scale.HasWindows && rng.Next(2) == 0)
        {
            other.Reverse();
            otherCut = other.Length - otherCut;
        }

        Join(first, one[..cut], other[otherCut..]);
        Join(second, other[..otherCut], one[cut..]);
    }

    private void Join(int route, ReadOnlySpan<int> head, ReadOnlySpan<int> tail)
    {
        var joined = _buffers[2].AsSpan(0, head.Length + tail.Length);
        head.CopyTo(joined);
        tail.CopyTo(joined[head.Length..]);
        routes.Link(route, joined);
    }
}
