using System.Buffers;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// One search from an origin, only as far as its targets. It borrows its arrays, since a run makes thousands of them.
/// </summary>
internal readonly struct TargetSearch : IDisposable
{
    private readonly double[] _costs;

    public TargetSearch(RoadGraph graph, double[] linkCosts, int origin, ReadOnlySpan<int> targets)
    {
        var nodes = graph.NodeCount;
        _costs = ArrayPool<double>.Shared.Rent(nodes);
        Via = ArrayPool<int>.Shared.Rent(nodes);
        var roads = new PricedRoads(graph, linkCosts);
        Dijkstra.Search(roads, origin, 0, targets, _costs.AsSpan(0, nodes), Via.AsSpan(0, nodes));
    }

    /// <summary>The link by which the path to a target comes to each of its nodes; -1 at the origin.</summary>
    public int[] Via { get; }

    public bool Reaches(int target) => double.IsFinite(_costs[target]);

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_costs);
        ArrayPool<int>.Shared.Return(Via);
    }
}
