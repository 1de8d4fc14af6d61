namespace FreightMarket.Roads.Paths;

/// <summary>
/// A graph as <see cref="Dijkstra"/> sees it. Nodes count from 0, and the graph numbers its own arcs.
/// </summary>
internal interface ISearchGraph
{
    int NodeCount { get; }

    ReadOnlySpan<int> ArcsFrom(int node);

    int HeadOf(int arc);

    /// <summary>The cost of a path once it has taken the arc. It is never less than <paramref name="cost"/>.</summary>
    double CostAfter(int tail, int arc, double cost);

    /// <summary>Whether a path may go on from the node, and not just end there.</summary>
    bool LeadsOn(int node);
}
