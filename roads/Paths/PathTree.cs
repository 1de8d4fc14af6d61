namespace FreightMarket.Roads.Paths;

/// <summary>
/// The cheapest paths from one node, by Dijkstra's method. On the reverse graph, they lead to that node.
/// </summary>
internal sealed class PathTree
{
    private readonly RoadGraph _graph;

    public PathTree(RoadGraph graph, int root, double[] linkCosts)
    {
        _graph = graph;
        var tree = Dijkstra.Search(new PricedRoads(graph, linkCosts), root);
        Costs = tree.Costs;
        Via = tree.Via;
    }

    /// <summary>Infinite where there is no path.</summary>
    public double[] Costs { get; }

    /// <summary>The link by which the tree comes to each node; -1 at the root and where there is no path.</summary>
    public int[] Via { get; }

    public bool Reaches(int node) => double.IsFinite(Costs[node]);

    /// <summary>Adds the links between the node and the root, starting at the node.</summary>
    public void Trace(int node, List<int> links)
    {
        for (var link = Via[node]; link >= 0; link = Via[_graph.Tails[link]])
        {
            links.Add(link);
        }
    }
}
