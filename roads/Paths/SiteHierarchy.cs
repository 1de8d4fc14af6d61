using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json.Serialization;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// The part of a <see cref="Contraction"/> that lies above some sites, with its nodes numbered by rank. One sweep up
/// and one down find the drives from a site to all the others (Delling, Goldberg and Werneck's RPHAST).
/// </summary>
/// <param name="Origins">The node at which each site's drives start.</param>
/// <param name="Arrivals">The node at which the drives to each site end.</param>
internal sealed record SiteHierarchy(int[] Origins, int[] Arrivals, RankedWays Leaving, RankedWays Entering)
{
    public static SiteHierarchy Above(Contraction contraction, int[] sites)
    {
        var arrivals = Array.ConvertAll(sites, site => contraction.Arrivals[site]);
        HashSet<int> found = [.. sites, .. arrivals];
        var open = new Stack<int>(found);
        while (open.TryPop(out var node))
        {
            foreach (var way in contraction.Leaving[node].Concat(contraction.Entering[node]))
            {
                if (found.Add(way.Node))
                {
                    open.Push(way.Node);
                }
            }
        }

        int[] ranked = [.. found.OrderBy(node => contraction.Ranks[node])];
        var numbers = ranked.Index().ToDictionary(node => node.Item, node => node.Index);
        return new SiteHierarchy(
            Array.ConvertAll(sites, site => numbers[site]),
            Array.ConvertAll(arrivals, arrival => numbers[arrival]),
            RankedWays.Of(ranked.Select(node => contraction.Leaving[node]), numbers),
            RankedWays.Of(ranked.Select(node => contraction.Entering[node]), numbers)
        );
    }

    /// <summary>The drive between the sites at these positions.</summary>
    public Drive FindDrive(int from, int to)
    {
        var drives = ArrayPool<Drive>.Shared.Rent(Arrivals.Length);
        FindDrives(from, drives);
        var drive = drives[to];
        ArrayPool<Drive>.Shared.Return(drives);
        return drive;
    }

    /// <summary>The drives from the site at this position to each site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindDrives(int site, Span<Drive> drives)
    {
        var count = Leaving.Starts.Length - 1;
        var borrowed = ArrayPool<Vector256<double>>.Shared.Rent(count);
        var best = borrowed.AsSpan(0, count);
        best.Fill(Vector256.Create(double.PositiveInfinity));
        best[Origins[site]] = Vector256<double>.Zero;
        SweepUp(best, Origins[site]);
        SweepDown(best);
        for (var index = 0; index < Arrivals.Length; index++)
        {
            var sums = best[Arrivals[index]];
            drives[index] = double.IsFinite(sums[0]) ? new Drive(sums[1], sums[2], sums[3]).Capped() : Drive.Impossible;
        }

        drives[site] = default;
        ArrayPool<Vector256<double>>.Shared.Return(borrowed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepUp(Span<Vector256<double>> best, int origin)
    {
        var (starts, ends, _) = Leaving;
        var values = MemoryMarshal.Cast<double, Vector256<double>>(Leaving.Values.AsSpan());
        for (var node = origin; node < best.Length; node++)
        {
            if (double.IsPositiveInfinity(best[node][0]))
            {
                continue;
            }

            for (var way = starts[node]; way < starts[node + 1]; way++)
            {
                best[ends[way]] = Cheaper(best[ends[way]], best[node] + values[way]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepDown(Span<Vector256<double>> best)
    {
        var (starts, ends, _) = Entering;
        var values = MemoryMarshal.Cast<double, Vector256<double>>(Entering.Values.AsSpan());
        for (var node = best.Length - 1; node >= 0; node--)
        {
            var least = best[node];
            for (var way = starts[node]; way < starts[node + 1]; way++)
            {
                least = Cheaper(least, best[ends[way]] + values[way]);
            }

            best[node] = least;
        }
    }

    // Without a branch, which the processor would guess wrong half of the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Cheaper(Vector256<double> known, Vector256<double> other) =>
        Vector256.ConditionalSelect(
            Vector256.LessThan(Vector256.Create(other[0]), Vector256.Create(known[0])),
            other,
            known
        );
}

/// <summary>The ways between each node and those of higher rank, one node after another.</summary>
/// <param name="Starts">Each node's first way, and then their count.</param>
/// <param name="Ends">The node of higher rank.</param>
/// <param name="Values">Four for each way: its cost, minutes, km and charge.</param>
internal sealed record RankedWays(
    int[] Starts,
    int[] Ends,
    [property: JsonConverter(typeof(PackedNumbers))] double[] Values
)
{
    public static RankedWays Of(IEnumerable<List<Shortcut>> byNode, Dictionary<int, int> numbers)
    {
        List<int> starts = [0];
        var ends = new List<int>();
        var values = new List<double>();
        foreach (var ways in byNode)
        {
            foreach (var (node, cost, drive) in ways)
            {
                ends.Add(numbers[node]);
                values.AddRange(cost, drive.Minutes, drive.Km, drive.Charge);
            }

            starts.Add(ends.Count);
        }

        return new RankedWays([.. starts], [.. ends], [.. values]);
    }
}
