using System.Runtime.CompilerServices;

namespace FreightMarket.Roads.Paths;

/// <summary>The roads with a cost on each link, as <see cref="Dijkstra"/> sees them.</summary>
internal readonly struct PricedRoads(RoadGraph graph, double[] linkCosts) : ISearchGraph
{
    private readonly int[] _heads = graph.Heads;
    private readonly bool[] _through = graph.Through;

    public int NodeCount => graph.NodeCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ArcsFrom(int node) => graph.LinksOf(node);

    public int HeadOf(int arc) => _heads[arc];

    public double CostAfter(int tail, int arc, double cost) => cost + linkCosts[arc];

    public bool LeadsOn(int node) => _through[node];
}
