using System.Runtime.CompilerServices;

namespace FreightMarket.Roads.Paths;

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
        Search(graph, root, startCost, [], costs, via);
        return (costs, via);
    }

    /// <summary>
    /// The same into the caller's arrays. If there are targets, it stops once their paths are final; these are the very
    /// paths that the whole search would find, ties included.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Search<TGraph>(
        TGraph graph,
        int root,
        double startCost,
        ReadOnlySpan<int> targets,
        Span<double> costs,
        Span<int> via
    )
        where TGraph : struct, ISearchGraph
    {
        costs.Fill(double.PositiveInfinity);
        via.Fill(-1);
        costs[root] = startCost;

        var settledTargets = 0;
        var open = new NodeQueue();
        open.Enqueue(root, startCost);
        while (open.TryDequeue(out var node, out var cost))
        {
            // A node is queued again each time its cost falls, and only its cheapest entry counts.
            if (cost > costs[node])
            {
                continue;
            }

            while (settledTargets < targets.Length && costs[targets[settledTargets]] <= cost)
            {
                if (++settledTargets == targets.Length)
                {
                    return;
                }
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
    }
}
