using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// Pairs of alternative segments (Bar-Gera): two ways between the same two nodes, with the origins that can move flow
/// from one to the other. Many origins have the same detour, so there are few pairs, and evening out their costs many
/// times over is cheap.
/// </summary>
internal sealed class SegmentPairs(LinkLoads loads)
{
    private const int None = -1;

    /// <summary>How many of the latest pairs that end in a link a detour is compared with.</summary>
    private const int MostComparisons = 32;

    /// <summary>A share of a flow that can only be rounding.</summary>
    private const double Residue = 1e-13;

    private readonly int[] _latestOfLink = new int[loads.Count];
    private Pair[] _pairs = [];
    private Member[] _members = [];
    private int[] _links = [];
    private int _memberCount;
    private int _linkCount;

    public int Count { get; private set; }

    /// <summary>The links of the side that was dearer when the pair was found.</summary>
    public ReadOnlySpan<int> First(int pair) => _links.AsSpan(_pairs[pair].Start, _pairs[pair].FirstLength);

    public ReadOnlySpan<int> Second(int pair) =>
        _links.AsSpan(_pairs[pair].Start + _pairs[pair].FirstLength, _pairs[pair].SecondLength);

    /// <summary>What the first side costs more than the second.</summary>
    public double Difference(int pair) => Difference(_pairs[pair]);

    /// <summary>Adds what a shift from the first side to the second does to the link flows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddShift(double[] flows, int pair, double shift)
    {
        foreach (var link in First(pair))
        {
            flows[link] -= shift;
        }

        foreach (var link in Second(pair))
        {
            flows[link] += shift;
        }
    }

    /// <summary>What the sweeps have shifted since this was last asked.</summary>
    public double TakeDrift(int pair)
    {
        var drift = _pairs[pair].Drift;
        _pairs[pair].Drift = 0;
        return drift;
    }

    /// <summary>The most that the origins can shift in this direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Room(int index, double direction)
    {
        ref var pair = ref _pairs[index];
        var (from, length) = direction > 0 ? (0, pair.FirstLength) : (pair.FirstLength, pair.SecondLength);
        var room = 0.0;
        var member = pair.Member;
        do
        {
            room += Least(_members[member], from, length);
        } while ((member = _members[member].Next) != pair.Member);
        return room;
    }

    public void Move(int pair, double shift) => Shift(ref _pairs[pair], shift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(OriginFlows[] origins, CancellationToken cancellation)
    {
        Count = 0;
        _memberCount = 0;
        _linkCount = 0;
        Array.Fill(_latestOfLink, None);
        foreach (var origin in origins)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var at = 0; at < origin.DetoursEnd; at += 2 + origin.Detours[at] + origin.Detours[at + 1])
            {
                Join(FindOrAdd(origin, at), origin, at + 2);
            }
        }
    }

    /// <summary>
    /// Takes a Newton step on each pair whose sides differ by more than the tolerance, and returns how many moved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sweep(double tolerance)
    {
        var moved = 0;
        for (var index = 0; index < Count; index++)
        {
            ref var pair = ref _pairs[index];

            // Flow in a circle goes even where it costs nothing, or it would hide the detours behind it.
            var difference = pair.SecondLength == 0 ? double.PositiveInfinity : Difference(pair);
            if (Math.Abs(difference) > tolerance && !(difference * pair.Drained > 0))
            {
                Even(ref pair, difference);
                moved++;
            }
        }

        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindOrAdd(OriginFlows origin, int at)
    {
        var firstLength = origin.Detours[at];
        var secondLength = origin.Detours[at + 1];
        Reserve(ref _links, _linkCount + firstLength + secondLength);
        var links = _links.AsSpan(_linkCount, firstLength + secondLength);
        for (var index = 0; index < links.Length; index++)
        {
            links[index] = origin.Links[origin.Detours[at + 2 + index]];
        }

        for (
            int known = _latestOfLink[links[0]], tries = 0;
            known != None && tries < MostComparisons;
            known = _pairs[known].Earlier, tries++
        )
        {
            ref var pair = ref _pairs[known];
            if (
                pair.FirstLength == firstLength
                && pair.SecondLength == secondLength
                && links.SequenceEqual(_links.AsSpan(pair.Start, links.Length))
            )
            {
                return known;
            }
        }

        Reserve(ref _pairs, Count + 1);
        _pairs[Count] = new Pair
        {
            Start = _linkCount,
            FirstLength = firstLength,
            SecondLength = secondLength,
            Earlier = _latestOfLink[links[0]],
            Member = None,
        };
        _linkCount += links.Length;
        return _latestOfLink[links[0]] = Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int pair, OriginFlows origin, int firstEntry)
    {
        Reserve(ref _members, _memberCount + 1);
        ref var next = ref _pairs[pair].Member == None
            ? ref _pairs[pair].Member
            : ref _members[_pairs[pair].Member].Next;
        _members[_memberCount] = new Member
        {
            Origin = origin,
            FirstEntry = firstEntry,
            Next = next == None ? _memberCount : next,
        };
        next = _memberCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Difference(in Pair pair)
    {
        var costs = loads.Costs;
        var difference = 0.0;
        foreach (var link in _links.AsSpan(pair.Start, pair.FirstLength))
        {
            difference += costs[link];
        }

        foreach (var link in _links.AsSpan(pair.Start + pair.FirstLength, pair.SecondLength))
        {
            difference -= costs[link];
        }

        return difference;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Even(ref Pair pair, double difference)
    {
        var slope = 0.0;
        foreach (var link in _links.AsSpan(pair.Start, pair.FirstLength + pair.SecondLength))
        {
            slope += loads.Slopes[link];
        }

        var step = Shift(ref pair, difference / slope);

        // An empty link has almost no slope, so the step may go far past the point where the costs meet.
        for (var halvings = 0; halvings < 64 && Difference(pair) / difference < -0.5; halvings++)
        {
            step += Shift(ref pair, -step / 2);
        }

        pair.Drift += step;
    }

    /// <summary>
    /// Moves flow from the first side to the second, or back if it is negative, as far as the origins have it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Shift(ref Pair pair, double wanted)
    {
        var (from, fromLength) = wanted > 0 ? (0, pair.FirstLength) : (pair.FirstLength, pair.SecondLength);
        var (to, toLength) = wanted > 0 ? (pair.FirstLength, pair.SecondLength) : (0, pair.FirstLength);
        var left = fromLength == 0 ? 0 : Math.Abs(wanted);
        var moved = 0.0;
        var first = pair.Member;
        pair.Drained = 0;
        while (left > 0 && pair.Drained == 0)
        {
            ref readonly var member = ref _members[pair.Member];
            var amount = Math.Min(left, Least(member, from, fromLength));
            if (amount > 0)
            {
                Add(member, from, fromLength, -amount);
                Add(member, to, toLength, amount);
                left -= amount;
                moved += amount;
            }

            if (left > 0 && (pair.Member = member.Next) == first)
            {
                pair.Drained = wanted > 0 ? 1 : -1;
            }
        }

        for (var index = 0; moved > 0 && index < fromLength + toLength; index++)
        {
            var link = _links[pair.Start + index];
            loads.Set(
                link,
                Math.Max(0, loads.Flows[link] + (index >= from && index < from + fromLength ? -moved : moved))
            );
        }

        return wanted > 0 ? moved : -moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(in Member member, int start, int length)
    {
        var flows = member.Origin.Flows;
        var least = double.MaxValue;
        foreach (var entry in member.Origin.Detours.AsSpan(member.FirstEntry + start, length))
        {
            least = flows[entry] < least ? flows[entry] : least;
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(in Member member, int start, int length, double amount)
    {
        var flows = member.Origin.Flows;
        foreach (var entry in member.Origin.Detours.AsSpan(member.FirstEntry + start, length))
        {
            var flow = flows[entry] + amount;
            flows[entry] = flow > Residue * flows[entry] ? flow : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reserve<T>(ref T[] items, int count)
    {
        if (count > items.Length)
        {
            Array.Resize(ref items, 1024 + (2 * count));
        }
    }

    private struct Pair
    {
        public int Start;
        public int FirstLength;
        public int SecondLength;

        /// <summary>The pair before it whose first side ends in the same link.</summary>
        public int Earlier;

        /// <summary>The member whose flow moves next. The members form a ring.</summary>
        public int Member;

        /// <summary>1 once the first side has no flow left to give, and -1 for the second.</summary>
        public int Drained;

        public double Drift;
    }

    private struct Member
    {
        public OriginFlows Origin;
        public int FirstEntry;
        public int Next;
    }
}
