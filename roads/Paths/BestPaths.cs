using System.Collections.Concurrent;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// The best path of single drives. Most are short and start at a stop that starts no other, so the search ends at the
/// destination; a node that starts many gets a whole tree. Both give the same path. It is safe for several threads.
/// </summary>
internal sealed class BestPaths(RoadGraph graph, double[] linkCosts, TreeCache trees)
{
    private const int SearchesBeforeTree = 4;
    private const int MostRememberedLinks = 4_000_000;

    private readonly ConcurrentDictionary<(int, int), List<int>?> _paths = [];
    private readonly int[] _searches = new int[graph.NodeCount];
    private int _rememberedLinks;

    /// <summary>The links in order, which the caller must not change; null if there is no path.</summary>
    public List<int>? Between(int origin, int destination)
    {
        if (_paths.TryGetValue((origin, destination), out var path))
        {
            return path;
        }

        if (_searches[origin] >= SearchesBeforeTree)
        {
            var tree = trees[origin];
            return tree.Reaches(destination) ? Trace(tree.Via, destination) : null;
        }

        _searches[origin]++;
        using var search = new TargetSearch(graph, linkCosts, origin, [destination]);
        path = search.Reaches(destination) ? Trace(search.Via, destination) : null;
        if (Interlocked.Add(ref _rememberedLinks, path?.Count ?? 0) > MostRememberedLinks)
        {
            _paths.Clear();
            _rememberedLinks = 0;
        }

        _paths[(origin, destination)] = path;
        return path;
    }

    /// <summary>The links from a tree's root to one of its nodes.</summary>
    public List<int> Trace(int[] via, int node)
    {
        var path = new List<int>();
        for (var link = via[node]; link >= 0; link = via[graph.Tails[link]])
        {
            path.Add(link);
        }

        path.Reverse();
        return path;
    }
}
