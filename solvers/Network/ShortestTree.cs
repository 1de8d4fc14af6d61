using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Network;

/// <summary>One thread's shortest-path tree, grown anew for each origin by Dijkstra's method without allocating.</summary>
internal sealed class ShortestTree(ForwardStar star)
{
    // A node enters the heap again when its cost falls, so at most once for each link.
    private readonly double[] _heapCosts = new double[star.Arcs.Length + 2];
    private readonly int[] _heapNodes = new int[star.Arcs.Length + 2];

    /// <summary>Infinite where there is no path.</summary>
    public double[] Costs { get; } = new double[star.NodeCount];

    /// <summary>The link into each node; -1 at the origin and where there is no path.</summary>
    public int[] Via { get; } = new int[star.NodeCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grow(int origin)
    {
        var (costs, via, starts, arcs) = (Costs, Via, star.Starts, star.Arcs);
        for (var node = 0; node < costs.Length; node++)
        {
            (costs[node], via[node]) = (double.PositiveInfinity, -1);
        }

        costs[origin] = 0;
        Rise(1, 0, origin);
        for (var size = 1; size > 0;)
        {
            var (cost, node) = (_heapCosts[1], _heapNodes[1]);
            RemoveTop(size--);
            for (int index = starts[node], end = cost > costs[node] ? index : starts[node + 1]; index < end; index++)
            {
                ref readonly var arc = ref arcs[index];
                if (cost + arc.Cost < costs[arc.Head])
                {
                    (costs[arc.Head], via[arc.Head]) = (cost + arc.Cost, arc.Link);
                    if (arc.LeadsOn)
                    {
                        Rise(++size, cost + arc.Cost, arc.Head);
                    }
                }
            }
        }
    }

    // The hole sinks to the bottom with no test of where to stop, which the processor would often guess wrong.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveTop(int size)
    {
        var (costs, nodes) = (_heapCosts, _heapNodes);
        var hole = 1;
        for (var child = 2; child < size; child = 2 * hole)
        {
            child += costs[child + 1] < costs[child] ? 1 : 0;
            (costs[hole], nodes[hole]) = (costs[child], nodes[child]);
            hole = child;
        }

        Rise(hole, costs[size], nodes[size]);
    }

    // The heap counts from 1. Place 0 stays at a cost of 0, which no cost is under.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(int hole, double cost, int node)
    {
        var (costs, nodes) = (_heapCosts, _heapNodes);
        for (; cost < costs[hole >> 1]; hole >>= 1)
        {
            (costs[hole], nodes[hole]) = (costs[hole >> 1], nodes[hole >> 1]);
        }

        (costs[hole], nodes[hole]) = (cost, node);
    }
}
