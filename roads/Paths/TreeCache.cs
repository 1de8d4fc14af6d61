using System.Collections.Concurrent;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// Grows trees when asked, and forgets the oldest beyond a bound. Threads that race grow equal trees.
/// </summary>
internal sealed class TreeCache(RoadGraph graph, double[] linkCosts, int mostTrees)
{
    private readonly PathTree?[] _trees = new PathTree?[graph.NodeCount];
    private readonly ConcurrentQueue<int> _roots = [];

    public PathTree this[int root] => Volatile.Read(ref _trees[root]) ?? Grow(root);

    private PathTree Grow(int root)
    {
        var tree = new PathTree(graph, root, linkCosts);
        Volatile.Write(ref _trees[root], tree);
        _roots.Enqueue(root);
        if (_roots.Count > mostTrees && _roots.TryDequeue(out var oldest))
        {
            _trees[oldest] = null;
        }

        return tree;
    }
}
