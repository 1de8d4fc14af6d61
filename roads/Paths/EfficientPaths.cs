using FreightMarket.Model.Network;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// The paths that the logit methods choose among: Dial's, which lead ever farther from the origin. A node whose every
/// way in is ranked comes next whatever its distance, so a network without cycles keeps all its paths.
/// </summary>
internal static class EfficientPaths
{
    /// <summary>
    /// For each origin, its links in an order in which those into a node come before those out of it.
    /// </summary>
    public static Func<int, int[]> At(RoadNetwork roads, IEnumerable<double> equilibriumFlows)
    {
        var graph = new RoadGraph(roads);
        double[] costs = [.. roads.Links.Zip(equilibriumFlows, (link, flow) => link.MinutesAt(flow) + link.FixedCost)];
        return origin => Links(graph, origin, new PathTree(graph, origin, costs));
    }

    private static int[] Links(RoadGraph graph, int origin, PathTree tree)
    {
        var waysIn = new int[graph.NodeCount];
        foreach (var (tail, head, isOpen) in graph.Tails.Zip(graph.Heads, graph.IsOpen))
        {
            waysIn[head] += isOpen && tree.Reaches(tail) && (graph.Through[tail] || tail == origin) ? 1 : 0;
        }

        var links = new List<int>();
        var ranked = new bool[graph.NodeCount];
        var next = new PriorityQueue<int, double>([(origin, 0)]);
        while (next.TryDequeue(out var node, out _))
        {
            if (ranked[node])
            {
                continue;
            }

            ranked[node] = true;
            foreach (var link in graph.LinksOf(node))
            {
                var head = graph.Heads[link];
                if (!ranked[head])
                {
                    links.Add(link);
                    if (graph.Through[head] && (--waysIn[head] == 0 || tree.Via[head] == link))
                    {
                        next.Enqueue(head, waysIn[head] == 0 ? -1 : tree.Costs[head]);
                    }
                }
            }
        }

        return [.. links];
    }
}
