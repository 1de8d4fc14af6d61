using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>The network laid out for many shortest-path searches: each node's links side by side, with their current costs.</summary>
internal sealed class ForwardStar
{
    public ForwardStar(RoadNetwork roads)
    {
        var graph = new RoadGraph(roads);
        (Tails, Heads) = (graph.Tails, graph.Heads);
        Starts = new int[graph.NodeCount + 1];
        Arcs = new Arc[Tails.Length];
        var leadsOn = NodesThatLeadOn(graph);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            Starts[node + 1] = Starts[node];
            foreach (var link in graph.LinksOf(node))
            {
                Arcs[Starts[node + 1]++] = new Arc { Link = link, Head = Heads[link], LeadsOn = leadsOn[Heads[link]] };
            }
        }
    }

    public int[] Tails { get; }

    public int[] Heads { get; }

    public int[] Starts { get; }

    public Arc[] Arcs { get; }

    public int NodeCount => Starts.Length - 1;

    public void Price(double[] linkCosts)
    {
        foreach (ref var arc in Arcs.AsSpan())
        {
            arc.Cost = linkCosts[arc.Link];
        }
    }

    // A node with one neighbour, as many centroids are, can only send a path back, so a search need not go on from it.
    private static bool[] NodesThatLeadOn(RoadGraph graph)
    {
        var leadsOn = new bool[graph.NodeCount];
        for (var link = 0; link < graph.Heads.Length; link++)
        {
            var node = graph.Heads[link];
            foreach (var next in leadsOn[node] || !graph.Through[node] ? [] : graph.LinksOf(node))
            {
                leadsOn[node] |= graph.Heads[next] != graph.Tails[link];
            }
        }

        return leadsOn;
    }

    internal struct Arc
    {
        public double Cost;
        public int Link;
        public int Head;
        public bool LeadsOn;
    }
}
