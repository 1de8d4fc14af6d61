using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// One thread's shortest-path tree. Costs change little between iterations, so it mends an origin's last tree.
/// </summary>
internal sealed class ShortestTree(ForwardStar star)
{
    private const int None = -1;

    // A node enters the heap again when its cost falls: by each link once in the mending, and once in the search.
    private readonly double[] _heapCosts = new double[(2 * star.Tails.Length) + 3];
    private readonly int[] _heapNodes = new int[(2 * star.Tails.Length) + 3];
    private readonly int[] _lastOrder = new int[star.NodeCount];
    private readonly bool[] _listed = new bool[star.NodeCount];
    private int _heapSize;

    /// <summary>Infinite where there is no path.</summary>
    public double[] Costs { get; } = new double[star.NodeCount];

    /// <summary>The link into each node; -1 at the origin and where there is no path.</summary>
    public int[] Via { get; } = new int[star.NodeCount];

    /// <summary>Grows the origin's first tree, and returns its links, each after the one that leads to it.</summary>
    public int[] Grow(int origin)
    {
        Clear(origin);
        Relax(origin);
        Search();
        var links = Array.FindAll(Via, link => link != None);
        Reorder(origin, links);
        return links;
    }

    /// <summary>
    /// Brings the links of a tree up to date with the costs. It takes the nodes in their old order, so only those whose
    /// cost falls after their turn pass through the heap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mend(int origin, int[] links)
    {
        Clear(origin);
        var costs = Costs;
        var via = Via;
        var tails = star.Tails;
        var heads = star.Heads;
        var linkCosts = star.LinkCosts;
        foreach (var link in links)
        {
            costs[heads[link]] = costs[tails[link]] + linkCosts[link];
            via[heads[link]] = link;
        }

        var passed = _listed;
        Array.Clear(passed);
        for (var index = -1; index < links.Length; index++)
        {
            var node = index < 0 ? origin : heads[links[index]];
            var cost = costs[node];
            passed[node] = index < 0 || star.LeadsOn[node];
            foreach (ref readonly var arc in passed[node] ? star.ArcsOf(node) : [])
            {
                Relax(arc, cost + arc.Cost, costs, passed);
            }
        }

        Search();
        Reorder(origin, links);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear(int origin)
    {
        Costs.AsSpan().Fill(double.PositiveInfinity);
        Via.AsSpan().Fill(None);
        Costs[origin] = 0;
    }

    /// <summary>Dijkstra's method, from the nodes in the heap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search()
    {
        while (_heapSize > 0)
        {
            var cost = _heapCosts[1];
            var node = _heapNodes[1];
            RemoveTop(_heapSize--);
            if (cost <= Costs[node])
            {
                Relax(node);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int node)
    {
        var costs = Costs;
        var cost = Costs[node];
        foreach (ref readonly var arc in star.ArcsOf(node))
        {
            Relax(arc, cost + arc.Cost, costs, star.LeadsOn);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(in ForwardStar.Arc arc, double cost, double[] costs, bool[] queues)
    {
        if (cost < costs[arc.Head])
        {
            costs[arc.Head] = cost;
            Via[arc.Head] = arc.Link;
            if (queues[arc.Head])
            {
                Rise(++_heapSize, cost, arc.Head);
            }
        }
    }

    /// <summary>Lists the present tree's links in place of the last one's, which reached the same nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder(int origin, int[] links)
    {
        var via = Via;
        var tails = star.Tails;
        var listed = _listed;
        var nodes = _lastOrder;
        var count = 0;
        for (var index = 0; index < links.Length; index++)
        {
            nodes[index] = star.Heads[links[index]];
        }

        Array.Clear(listed);
        listed[origin] = true;
        foreach (var last in nodes.AsSpan(0, links.Length))
        {
            var start = count;
            for (var node = last; !listed[node]; node = tails[via[node]])
            {
                listed[node] = true;
                links[count++] = via[node];
            }

            if (count - start > 1)
            {
                links.AsSpan(start, count - start).Reverse();
            }
        }
    }

    // The hole sinks to the bottom with no test of where to stop, which the processor would often guess wrong.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveTop(int size)
    {
        var costs = _heapCosts;
        var nodes = _heapNodes;
        var hole = 1;
        for (var child = 2; child < size; child = 2 * hole)
        {
            child += costs[child + 1] < costs[child] ? 1 : 0;
            costs[hole] = costs[child];
            nodes[hole] = nodes[child];
            hole = child;
        }

        Rise(hole, costs[size], nodes[size]);
    }

    // The heap counts from 1. Place 0 stays at a cost of 0, which no cost is under.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(int hole, double cost, int node)
    {
        var costs = _heapCosts;
        var nodes = _heapNodes;
        for (; cost < costs[hole >> 1]; hole >>= 1)
        {
            costs[hole] = costs[hole >> 1];
            nodes[hole] = nodes[hole >> 1];
        }

        costs[hole] = cost;
        nodes[hole] = node;
    }
}
