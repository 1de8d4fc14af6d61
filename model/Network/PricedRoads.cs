using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Network;

/// <summary>The roads with a cost on each link, as <see cref="Dijkstra"/> sees them.</summary>
internal readonly struct PricedRoads(RoadGraph graph, double[] linkCosts) : ISearchGraph
{
    public int NodeCount => graph.NodeCount;

    public ReadOnlySpan<int> ArcsFrom(int node) => graph.LinksOf(node);

    public int HeadOf(int arc) => graph.Heads[arc];

    public double CostAfter(int tail, int arc, double cost) => cost + linkCosts[arc];

    public bool LeadsOn(int node) => graph.Through[node];
}
