namespace FreightMarket.Model.Network;

/// <summary>The links that leave each node; or, in the reverse graph, that enter it.</summary>
internal sealed class RoadGraph
{
    private readonly int[] _starts;
    private readonly int[] _links;

    public RoadGraph(RoadNetwork roads, bool reverse = false)
    {
        Tails = Array.ConvertAll(roads.Links, link => reverse ? link.To : link.From);
        Heads = Array.ConvertAll(roads.Links, link => reverse ? link.From : link.To);
        Through = Array.ConvertAll(roads.Nodes, node => node.Through);
        _starts = new int[NodeCount + 1];
        _links = new int[Tails.Length];
        foreach (var tail in Tails)
        {
            _starts[tail]++;
        }

        for (var node = 0; node < NodeCount; node++)
        {
            _starts[node + 1] += _starts[node];
        }

        for (var link = Tails.Length - 1; link >= 0; link--)
        {
            _links[--_starts[Tails[link]]] = link;
        }
    }

    public int[] Tails { get; }

    public int[] Heads { get; }

    public bool[] Through { get; }

    public int NodeCount => Through.Length;

    public ReadOnlySpan<int> LinksOf(int node) => _links.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    /// <summary>For each node, whether a path leads there.</summary>
    public bool[] ReachedFrom(int origin)
    {
        var reached = new bool[NodeCount];
        reached[origin] = true;
        var open = new Stack<int>([origin]);
        while (open.TryPop(out var node))
        {
            foreach (var link in LinksOf(node))
            {
                if (!reached[Heads[link]] && Through[Heads[link]])
                {
                    open.Push(Heads[link]);
                }

                reached[Heads[link]] = true;
            }
        }

        return reached;
    }
}
