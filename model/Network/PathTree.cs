namespace FreightMarket.Model.Network;

/// <summary>
/// The cheapest paths from one node, by Dijkstra's method. On the reverse graph, they lead to that node.
/// </summary>
internal sealed class PathTree
{
    private readonly RoadGraph _graph;

    public PathTree(RoadGraph graph, int root, double[] linkCosts)
    {
        _graph = graph;
        Costs = new double[graph.NodeCount];
        Via = new int[graph.NodeCount];
        Array.Fill(Costs, double.PositiveInfinity);
        Array.Fill(Via, -1);
        Costs[root] = 0;
        var open = new PriorityQueue<int, double>([(root, 0)]);
        while (open.TryDequeue(out var node, out var cost))
        {
            foreach (var link in cost > Costs[node] ? [] : graph.LinksOf(node))
            {
                var head = graph.Heads[link];
                if (cost + linkCosts[link] < Costs[head])
                {
                    Costs[head] = cost + linkCosts[link];
                    Via[head] = link;
                    if (graph.Through[head])
                    {
                        open.Enqueue(head, Costs[head]);
                    }
                }
            }
        }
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
