using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>
/// Removes strings of stops from routes that pass near a seed. Now and then it also joins the loose ends crosswise,
/// which changes long routes in ways that strings alone cannot.
/// </summary>
internal sealed unsafe class StringRemoval(WindowedRoutes routes, Rng rng)
{
    private const double CrossChance = 0.2;
    private const double CrossWithEmptyChance = 0.1;

    private readonly int[] _strings = new int[routes.Count];
    private readonly int[] _ruined = new int[routes.Count];
    private readonly int[] _gaps = new int[2];
    private readonly int[][] _buffers = [.. Enumerable.Range(0, 3).Select(_ => new int[routes.Problem.Count])];
    private readonly StringSizes _sizes = new(rng);
    private int _ruinedCount;
    private int[] _removed = [];
    private int _count;

    /// <summary>Fits the strings to the routes as they now are.</summary>
    public void Calibrate()
    {
        var sizes = new Span<int>(routes.Size, routes.Count);
        var served = 0;
        foreach (var size in sizes)
        {
            served += size;
        }

        _sizes.Calibrate(served, sizes.Length - sizes.Count(0));
    }

    /// <summary>
    /// Lists the removed stops and returns their number, or -1 if what is left breaks a window or the capacity, as a
    /// shortcut through a matrix or a crossing may.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Around(int seed, int[] removed)
    {
        var crosses = rng.NextDouble() < CrossChance;
        var wanted = Math.Max(crosses ? 2 : 1, _sizes.Strings());
        var taken = 0;
        var near = routes.Problem.Neighbours[seed];
        _removed = removed;
        _count = 0;
        _ruinedCount = 0;
        for (var index = -1; index < near.Length && taken < wanted; index++)
        {
            var stop = index < 0 ? seed : near[index];
            if (
                routes.RouteOf[stop] is not LinkedRoutes.None and var route
                && _strings[route] * StringSizes.StopsPerString < routes.Size[route]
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

        var isSound = routes.Overload == 0 || double.IsFinite(routes.Penalties.Overload);
        foreach (var route in _ruined.AsSpan(0, _ruinedCount))
        {
            _strings[route] = 0;
            isSound = isSound && routes.Retime(route);
        }

        return isSound ? _count : -1;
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
        var start = routes.FirstStart + route;
        var (length, kept, keptFrom) = _sizes.Shape(routes.Size[route], isWhole);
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
                routes.Remove(_removed[_count++] = stop);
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
