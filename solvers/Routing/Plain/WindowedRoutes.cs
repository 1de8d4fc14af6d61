using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>
/// Routes that cost just their legs, under hard windows or none. Each position knows its earliest departure and the
/// latest arrival at the next stop, so an insertion's lateness is known in constant time, and eight positions are ruled
/// out at once.
/// </summary>
internal sealed unsafe class WindowedRoutes : LinkedRoutes
{
    private const int PositionsPerMask = 64;
    private const int Guesses = 4;

    private readonly LegMatrix? _times;
    private readonly int* _leaves;
    private readonly int* _drive;
    private readonly int* _latest;
    private readonly long* _warps;

    public WindowedRoutes(ScaledProblem problem, int routes)
        : base(problem, routes, problem.Times is null ? 0 : 3 * sizeof(int), sizeof(long))
    {
        if ((_times = problem.Times) is not null)
        {
            _leaves = Carve<int>(Positions);
            _drive = Carve<int>(Positions);
            _latest = Carve<int>(Positions);
            _warps = Carve<long>(routes);
        }
    }

    /// <summary>
    /// The position after which the stop adds the least, if that is under the bound and within the rules.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestPosition(int stop, double bound, int barred = None)
    {
        var best = None;
        var least = bound >= Dearest ? Dearest : (int)bound + 1;
        ref var into = ref Costs.Into(stop);
        ref var outOf = ref Costs.OutOf(stop);
        ref readonly var visit = ref Stops[stop];
        var depot = FirstStart;
        var next = Next;
        var legs = Leg;

        // A good guess first, so that the scan lets few positions through.
        var near = Problem.Neighbours[stop];
        var guesses = stackalloc int[Guesses];
        guesses[0] = Previous[stop];
        guesses[1] = near.Length > 0 ? near[0] : stop;
        guesses[2] = Previous[guesses[1]];
        guesses[3] = near.Length > 1 ? near[1] : stop;
        for (var guess = 0; guess < Guesses; guess++)
        {
            var position = guesses[guess];
            var added =
                Unsafe.Add(ref into, Branchless.Min(position, depot))
                + Unsafe.Add(ref outOf, Branchless.Min(next[position], depot))
                - legs[position];
            if (added < least && position != barred)
            {
                Consider(stop, in visit, position, added, ref best, ref least);
            }
        }

        for (var first = 0; first < Positions; first += PositionsPerMask)
        {
            var mask = _times is null ? Cheap(stop, first, least) : CheapAndTimely(stop, first, least);
            for (; mask != 0; mask &= mask - 1)
            {
                var position = first + BitOperations.TrailingZeroCount(mask);
                var added =
                    Unsafe.Add(ref into, Branchless.Min(position, depot))
                    + Unsafe.Add(ref outOf, Branchless.Min(next[position], depot))
                    - legs[position];
                if (added < least && position != barred)
                {
                    Consider(stop, in visit, position, added, ref best, ref least);
                }
            }
        }

        return best;
    }

    /// <summary>Whether the stop alone would make a route that keeps its windows.</summary>
    public bool FitsAlone(int stop, int start) => _times is null || WarpAdded(stop, in Stops[stop], start) == 0;

    /// <summary>Brings a route's times up to date after removals or links, and says whether they are allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Retime(int route)
    {
        if (_times is not { } times)
        {
            return true;
        }

        var start = FirstStart + route;
        var now = 0;
        var warp = 0L;
        var position = start;
        for (var stop = Next[position]; stop != start; position = stop, stop = Next[stop])
        {
            ref readonly var visit = ref Stops[stop];
            now += _drive[position] = times[position, stop];
            var late = Branchless.Max(now - visit.To, 0);
            warp += late;
            _leaves[stop] = now = Leaves(in visit, now - late);
        }

        var latest = Problem.Scale.Closes;
        warp += Branchless.Max(now + (_drive[position] = times[position, start]) - latest, 0);
        Warp = Warp + warp - _warps[route];
        _warps[route] = warp;
        if (warp > 0 && double.IsInfinity(Penalties.Warp))
        {
            return false;
        }

        for (; position != start; position = Previous[position])
        {
            _latest[position] = latest;
            latest = LatestArrival(position);
        }

        _latest[start] = latest;
        return true;
    }

    // The new times spread both ways until a wait or a window absorbs them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int stop, int before)
    {
        Attach(stop, before);
        if (_times is not { } times)
        {
            return;
        }

        var depot = FirstStart;
        _drive[before] = Unsafe.Add(ref times.Into(stop), times.Column(before));
        _drive[stop] = Unsafe.Add(ref times.OutOf(stop), times.Column(Next[stop]));
        _latest[stop] = _latest[before];
        var now = _leaves[stop] = Leaves(in Stops[stop], _leaves[before] + _drive[before]);
        if (
            _warps[RouteOf[stop]] > 0
            || _leaves[before] + _drive[before] > Stops[stop].To
            || now + _drive[stop] > _latest[stop]
        )
        {
            Retime(RouteOf[stop]);
            return;
        }

        for (int position = stop, after = Next[stop]; after < depot; position = after, after = Next[after])
        {
            now = Leaves(in Stops[after], now + _drive[position]);
            if (now == _leaves[after])
            {
                break;
            }

            _leaves[after] = now;
        }

        for (var position = stop; position < depot; position = Previous[position])
        {
            var latest = LatestArrival(position);
            if (latest == _latest[Previous[position]])
            {
                break;
            }

            _latest[Previous[position]] = latest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Leaves(in ScaledStop visit, int arrival) =>
        Math.Min(Branchless.Max(arrival, visit.From) + visit.Operation, ScaledProblem.Huge);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LatestArrival(int stop)
    {
        ref readonly var visit = ref Stops[stop];
        return _latest[stop] == ScaledProblem.Never
            ? visit.To
            : Branchless.Min(visit.To, Branchless.Max(visit.From, _latest[stop] - _drive[stop] - visit.Operation));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(int stop, in ScaledStop visit, int position, int added, ref int best, ref int least)
    {
        var cost = added + OverloadCost(RouteOf[position], visit.Quantity);
        cost +=
            cost < least && _times is not null && WarpAdded(stop, in visit, position) is > 0 and var warp
                ? Penalties.Warp * warp
                : 0;
        if (cost < least)
        {
            best = position;
            least = double.ConvertToIntegerNative<int>(cost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WarpAdded(int stop, in ScaledStop visit, int position)
    {
        var times = _times!;
        var arrival = _leaves[position] + Unsafe.Add(ref times.Into(stop), times.Column(position));
        var late = Branchless.Max(arrival - visit.To, 0);
        var onward =
            Branchless.Max(arrival - late, visit.From)
            + visit.Operation
            + Unsafe.Add(ref times.OutOf(stop), times.Column(Next[position]));
        return late
            + Branchless.Max(onward - _latest[position], 0)
            - Branchless.Max(_leaves[position] + _drive[position] - _latest[position], 0);
    }

    /// <summary>
    /// A bit for each position that may cost less than the bound. It assumes the stop's shortest drive onward, so that
    /// whole vectors can be read in order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Cheap(int stop, int first, int bound)
    {
        ref var into = ref Costs.Into(stop);
        var limit = Vector256.Create(bound - Costs.LeastOut[stop]);
        var depot = FirstStart;
        var mask = 0UL;
        var legs = Leg;
        for (
            var position = Math.Min(first + PositionsPerMask, Positions) - LegMatrix.Lanes;
            position >= first;
            position -= LegMatrix.Lanes
        )
        {
            var added =
                Vector256.LoadUnsafe(ref into, (nuint)Branchless.Min(position, depot))
                - Vector256.Load(legs + position);
            mask = (mask << LegMatrix.Lanes) | Vector256.LessThan(added, limit).ExtractMostSignificantBits();
        }

        return mask;
    }

    /// <summary>The same, with the least penalty for the lateness that the stop would add.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private ulong CheapAndTimely(int stop, int first, int bound)
    {
        ref var into = ref Costs.Into(stop);
        ref var driveInto = ref _times!.Into(stop);
        ref readonly var visit = ref Stops[stop];
        var limit = Vector256.Create(bound - Costs.LeastOut[stop]);
        var depot = FirstStart;
        var mask = 0UL;
        var penalty = Vector256.Create((float)double.MinNative(Penalties.Warp, 1e20));
        var zero = Vector256<int>.Zero;
        var from = Vector256.Create(visit.From);
        var to = Vector256.Create(visit.To);
        var onward = Vector256.Create(visit.Operation + _times.LeastOut[stop]);
        int* legs = Leg;
        int* leaves = _leaves;
        int* drives = _drive;
        int* latests = _latest;
        for (
            var position = Math.Min(first + PositionsPerMask, Positions) - LegMatrix.Lanes;
            position >= first;
            position -= LegMatrix.Lanes
        )
        {
            var column = (nuint)Branchless.Min(position, depot);
            var left = Vector256.Load(leaves + position);
            var latest = Vector256.Load(latests + position);
            var arrival = Vector256.LoadUnsafe(ref driveInto, column) + left;
            var timely = Vector256.Min(arrival, to);
            var warp =
                arrival
                - timely
                + Vector256.Max(Vector256.Max(timely, from) + onward, latest)
                - Vector256.Max(left + Vector256.Load(drives + position), latest);
            var spare = limit - Vector256.LoadUnsafe(ref into, column) + Vector256.Load(legs + position);
            var fits = Vector256.LessThan(
                penalty * Vector256.ConvertToSingle(Vector256.Max(warp, zero)),
                Vector256.ConvertToSingle(spare)
            );
            mask = (mask << LegMatrix.Lanes) | fits.ExtractMostSignificantBits();
        }

        return mask;
    }
}
