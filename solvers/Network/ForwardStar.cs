using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// The network laid out for many shortest-path searches: each node's links side by side, with their current costs.
/// </summary>
internal sealed class ForwardStar
{
    private readonly int[] _starts;
    private readonly Arc[] _arcs;

    public ForwardStar(RoadNetwork roads)
    {
        var graph = new RoadGraph(roads);
        Tails = graph.Tails;
        Heads = graph.Heads;
        LinkCosts = new double[graph.Tails.Length];
        LeadsOn = NodesThatLeadOn(graph);
        _starts = new int[graph.NodeCount + 1];
        _arcs = new Arc[Tails.Length];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            _starts[node + 1] = _starts[node];
            foreach (var link in graph.LinksOf(node))
            {
                _arcs[_starts[node + 1]++] = new Arc { Link = link, Head = Heads[link] };
            }
        }
    }

    public int[] Tails { get; }

    public int[] Heads { get; }

    public double[] LinkCosts { get; }

    /// <summary>For each node, whether a shortest path may pass it.</summary>
    public bool[] LeadsOn { get; }

    public int NodeCount => LeadsOn.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> ArcsOf(int node) => _arcs.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    public void Price(double[] linkCosts)
    {
        linkCosts.CopyTo(LinkCosts, 0);
        foreach (ref var arc in _arcs.AsSpan())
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
            if (leadsOn[node] || !graph.Through[node])
            {
                continue;
            }

            foreach (var next in graph.LinksOf(node))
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
    }
}
