using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>The network laid out for many shortest-path searches: each node's links side by side, with their current costs.</summary>
internal sealed class ForwardStar
{
    private readonly int[] _starts;
    private readonly int[] _ends;
    private readonly int _throughArcs;

    public ForwardStar(RoadNetwork roads)
    {
        var graph = new RoadGraph(roads);
        (Tails, Heads, LinkCosts) = (graph.Tails, graph.Heads, new double[graph.Tails.Length]);
        (_starts, _ends, Arcs) = (new int[graph.NodeCount], new int[graph.NodeCount], new Arc[Tails.Length]);
        var (leadsOn, count) = (NodesThatLeadOn(graph), 0);
        foreach (var node in Enumerable.Range(0, graph.NodeCount).OrderByDescending(node => leadsOn[node]))
        {
            _starts[node] = count;
            foreach (var link in graph.LinksOf(node))
            {
                Arcs[count++] = new Arc { Link = link, Tail = node, Head = Heads[link], LeadsOn = leadsOn[Heads[link]] };
            }

            (_ends[node], _throughArcs) = (count, leadsOn[node] ? count : _throughArcs);
        }
    }

    public int[] Tails { get; }

    public int[] Heads { get; }

    public double[] LinkCosts { get; }

    public Arc[] Arcs { get; }

    /// <summary>The arcs out of the nodes that paths may pass.</summary>
    public ReadOnlySpan<Arc> ThroughArcs => Arcs.AsSpan(0, _throughArcs);

    public int NodeCount => _starts.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> ArcsOf(int node) => Arcs.AsSpan(_starts[node], _ends[node] - _starts[node]);

    public void Price(double[] linkCosts)
    {
        linkCosts.CopyTo(LinkCosts, 0);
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
        public int Tail;
        public int Head;
        public bool LeadsOn;
    }
}
