using System.Runtime.CompilerServices;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// A search's open nodes, cheapest first: a heap with four children a node. It picks among them without a branch, which
/// <see cref="PriorityQueue{TElement, TPriority}"/> does not. Equal costs must leave in that queue's order, since it
/// decides among equal paths, and stored results list theirs.
/// </summary>
internal struct NodeQueue
{
    private const int Children = 4;

    // Beyond the last entry the costs are infinite, so that every parent has four children to compare.
    private double[] _costs = [];
    private int[] _nodes = [];
    private int _count;

    public NodeQueue() { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        while (_count > 0)
        {
            _costs[--_count] = double.PositiveInfinity;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int node, double cost)
    {
        if (_count + Children >= _costs.Length)
        {
            _costs = Doubled(_costs, double.PositiveInfinity);
            _nodes = Doubled(_nodes, 0);
        }

        var at = _count++;
        while (at > 0 && cost < _costs[(at - 1) >> 2])
        {
            var parent = (at - 1) >> 2;
            _costs[at] = _costs[parent];
            _nodes[at] = _nodes[parent];
            at = parent;
        }

        _costs[at] = cost;
        _nodes[at] = node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDequeue(out int node, out double cost)
    {
        if (_count == 0)
        {
            node = -1;
            cost = 0;
            return false;
        }

        node = _nodes[0];
        cost = _costs[0];
        var lastCost = _costs[--_count];
        _costs[_count] = double.PositiveInfinity;
        if (_count > 0)
        {
            SinkFromRoot(_nodes[_count], lastCost);
        }

        return true;
    }

    private static T[] Doubled<T>(T[] values, T blank)
    {
        var larger = new T[Math.Max(64, 2 * values.Length)];
        values.CopyTo(larger, 0);
        larger.AsSpan(values.Length).Fill(blank);
        return larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void SinkFromRoot(int node, double cost)
    {
        var costs = _costs;
        var nodes = _nodes;
        var at = 0;
        for (var first = 1; first < _count; first = (Children * at) + 1)
        {
            var left = first + (costs[first + 1] < costs[first] ? 1 : 0);
            var right = first + 2 + (costs[first + 3] < costs[first + 2] ? 1 : 0);
            var least = left + ((right - left) * (costs[right] < costs[left] ? 1 : 0));
            if (cost <= costs[least])
            {
                break;
            }

            costs[at] = costs[least];
            nodes[at] = nodes[least];
            at = least;
        }

        costs[at] = cost;
        nodes[at] = node;
    }
}
