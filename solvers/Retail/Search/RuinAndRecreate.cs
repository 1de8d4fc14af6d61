using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FreightMarket.Solvers.Retail.Search;

/// <summary>
/// One iteration of the search: ruins a part of the plan, and inserts its stops again, each where it adds the least.
/// </summary>
internal sealed unsafe class RuinAndRecreate
{
    private const double OpenChance = 0.01;
    private const double BlinkChance = 0.01;

    /// <summary>How many unserved stops get a try in one iteration.</summary>
    private const int MostRetried = 8;

    private readonly LinkedRoutes _routes;
    private readonly Rng _rng;
    private readonly StringRemoval _ruin;
    private readonly long[]?[] _orders;
    private readonly long[] _smallFirst;
    private readonly List<int> _unserved;
    private readonly List<int> _missed = [];
    private int _retried;

    public RuinAndRecreate(LinkedRoutes routes, Rng rng)
    {
        _routes = routes;
        _rng = rng;
        _ruin = new StringRemoval(routes, rng);
        var problem = routes.Problem;
        _unserved = [.. Enumerable.Range(0, problem.Count).Where(stop => routes.RouteOf[stop] == LinkedRoutes.None)];

        // The orders of insertion, each as often as it is to be drawn; null is at random.
        long[] Order(Func<int, long> key) => [.. Enumerable.Range(0, problem.Count).Select(key)];
        var large = Order(stop => -problem.Stops[stop].Quantity);
        var far = Order(stop => -problem.Costs[problem.Costs.Depot, stop]);
        _smallFirst = Order(stop => -large[stop]);
        _orders = [null, null, null, null, large, large, large, large, far, far, Order(stop => -far[stop])];
        if (problem.Scale.HasWindows)
        {
            var narrow = Order(stop => problem.Stops[stop].To - problem.Stops[stop].From);
            _orders =
            [
                .. _orders[..6],
                .. _orders[8..],
                narrow,
                narrow,
                Order(stop => problem.Stops[stop].From),
                Order(stop => -problem.Stops[stop].To),
            ];
        }

        _ruin.Calibrate();
    }

    /// <summary>The stops that the saved plan leaves out.</summary>
    public IReadOnlyList<int> Unserved => _unserved;

    /// <summary>Those of them that the last iteration tried again.</summary>
    public ReadOnlySpan<int> Retried => CollectionsMarshal.AsSpan(_unserved)[^_retried..];

    /// <summary>The stops that found no place in the last iteration.</summary>
    public ReadOnlySpan<int> Missed => CollectionsMarshal.AsSpan(_missed);

    public void Calibrate() => _ruin.Calibrate();

    /// <summary>Inserts every unserved stop that fits, and saves the plan.</summary>
    public void Fill(CancellationToken cancellation)
    {
        int[] waiting = [.. _unserved];
        _rng.Shuffle(waiting.AsSpan());
        _unserved.Clear();
        if (_orders[_rng.Next(_orders.Length)] is { } order)
        {
            waiting = [.. waiting.OrderBy(stop => order[stop])];
        }

        foreach (var stop in waiting)
        {
            cancellation.ThrowIfCancellationRequested();
            var position = _routes.BestPosition(stop, double.PositiveInfinity);
            if (position != LinkedRoutes.None)
            {
                _routes.Insert(stop, position);
            }
            else
            {
                _unserved.Add(stop);
            }
        }

        _routes.Trim(_unserved);
        _routes.Settle();
        _routes.Save();
        _ruin.Calibrate();
    }

    /// <summary>
    /// Changes the plan, which the caller must then keep or undo. It gives up once more stops are missed than were
    /// retried, and <paramref name="extraMisses"/>, or once a plan that serves all is sure to cost more than
    /// <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double limit, int extraMisses = 0)
    {
        var routes = _routes;
        var rng = _rng;
        _missed.Clear();
        _retried = _unserved.Count == 0 ? 0 : DrawRetried();
        if (!_ruin.Around(_retried > 0 && rng.Next(2) == 0 ? _unserved[^1] : rng.Next(routes.Problem.Count)))
        {
            return false;
        }

        Retried.CopyTo(_ruin.Removed.AsSpan(_ruin.Count));
        var waiting = _ruin.Removed.AsSpan(0, _ruin.Count + _retried);
        Sort(waiting, _retried > 0 && rng.Next(4) == 0 ? _smallFirst : _orders[rng.Next(_orders.Length)]);
        limit = _retried > 0 ? double.PositiveInfinity : limit;

        // A first stop alone seldom pays for a new route, so the greedy choice would never open one.
        var opens = rng.NextDouble() < OpenChance;
        foreach (var stop in waiting)
        {
            var position =
                opens && routes.EmptyStart() is not LinkedRoutes.None and var start && routes.FitsAlone(stop, start)
                    ? start
                    : Place(stop, limit);
            opens = false;
            if (position != LinkedRoutes.None)
            {
                routes.Insert(stop, position);
            }
            else if (_missed.Count < _retried + extraMisses)
            {
                _missed.Add(stop);
            }
            else
            {
                return false;
            }
        }

        routes.Trim(_missed);
        routes.Settle();
        return _missed.Count <= _retried + extraMisses;
    }

    public void Keep()
    {
        _routes.Save();
        _unserved.RemoveRange(_unserved.Count - _retried, _retried);
        _unserved.AddRange(Missed);
        _retried = 0;
    }

    public void Undo() => _routes.Restore();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int stop, double limit)
    {
        var bound = limit - _routes.PricedCost + _routes.Recoverable;
        var position = bound < 0 ? LinkedRoutes.None : _routes.BestPosition(stop, bound);

        // Now and then the best place is skipped (a "blink"), which varies the plans that are built.
        return position != LinkedRoutes.None && _rng.NextDouble() < BlinkChance
            ? _routes.BestPosition(stop, bound, position)
            : position;
    }

    /// <summary>
    /// Moves some unserved stops to the end of their list: one at random, then those near it, then any.
    /// </summary>
    private int DrawRetried()
    {
        var count = 0;
        var wanted = Math.Min(_unserved.Count, MostRetried);
        Draw(_rng.Next(_unserved.Count));
        var near = _unserved.Count > wanted ? _routes.Problem.Neighbours[_unserved[^1]] : [];
        for (var index = 0; index < near.Length && count < wanted / 2; index++)
        {
            if (_routes.RouteOf[near[index]] == LinkedRoutes.None)
            {
                Draw(_unserved.IndexOf(near[index]));
            }
        }

        while (count < wanted)
        {
            Draw(_rng.Next(_unserved.Count - count));
        }

        return count;

        void Draw(int index)
        {
            count++;
            (_unserved[index], _unserved[^count]) = (_unserved[^count], _unserved[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(Span<int> stops, long[]? order)
    {
        _rng.Shuffle(stops);
        for (var sorted = 1; order is not null && sorted < stops.Length; sorted++)
        {
            var stop = stops[sorted];
            var place = sorted;
            for (; place > 0 && order[stops[place - 1]] > order[stop]; place--)
            {
                stops[place] = stops[place - 1];
            }

            stops[place] = stop;
        }
    }
}
