namespace FreightMarket.Model.Travel;

/// <summary>
/// Dijkstra's shortest paths, for roads and for routing. Traffic assignment has a tuned search of its own.
/// </summary>
internal static class Dijkstra
{
    /// <summary>
    /// For each node, the least cost from the root and the arc by which that path arrives. Where there is no path, the
    /// cost is infinite and the arc is -1. The graph is a struct so that the compiler can inline its methods.
    /// </summary>
    public static (double[] Costs, int[] Via) Search<TGraph>(TGraph graph, int root, double startCost = 0)
        where TGraph : struct, ISearchGraph
    {
        var costs = new double[graph.NodeCount];
        var via = new int[graph.NodeCount];
        Array.Fill(costs, double.PositiveInfinity);
        Array.Fill(via, -1);
        costs[root] = startCost;

        var open = new PriorityQueue<int, double>([(root, startCost)]);
        while (open.TryDequeue(out var node, out var cost))
        {
            // A node is queued again each time its cost falls, and only its cheapest entry counts.
            if (cost > costs[node])
            {
                continue;
            }

            foreach (var arc in graph.ArcsFrom(node))
            {
                var head = graph.HeadOf(arc);
                var onward = graph.CostAfter(node, arc, cost);
                if (onward < costs[head])
                {
                    costs[head] = onward;
                    via[head] = arc;
                    if (graph.LeadsOn(head))
                    {
                        open.Enqueue(head, onward);
                    }
                }
            }
        }

        return (costs, via);
    }
}
