using FreightMarket.Roads.Paths;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// Adds to each gap's charge the length of the shortest way round it. Among plans with as many gaps, the search then
/// prefers those whose pieces lie in the order of the roads, and these lose the fewest stops when they are trimmed.
/// </summary>
internal static class GapDetours
{
    /// <summary>Beyond so many sites times roads, the searches would take too long.</summary>
    private const double MostWork = 3e8;

    public static void Add(
        int size,
        double[] minutes,
        double[] charges,
        double gapCost,
        double perMinute,
        CancellationToken cancellation
    )
    {
        int[] sites = [.. Enumerable.Range(0, size)];
        var roads = Array.ConvertAll(sites, from => Array.FindAll(sites, to => charges[(from * size) + to] < gapCost));
        if (size * roads.Sum(heads => (double)heads.Length) > MostWork)
        {
            return;
        }

        foreach (var from in sites)
        {
            cancellation.ThrowIfCancellationRequested();
            var ways = Dijkstra.Search(new RoadGraph(roads, minutes), from).Costs;
            foreach (var to in sites.Except(roads[from]))
            {
                charges[(from * size) + to] += Math.Min(perMinute * ways[to], gapCost);
            }
        }
    }

    /// <summary>An arc has the number of the site that it leads to.</summary>
    private readonly struct RoadGraph(int[][] roads, double[] minutes) : ISearchGraph
    {
        public int NodeCount => roads.Length;

        public ReadOnlySpan<int> ArcsFrom(int node) => roads[node];

        public int HeadOf(int arc) => arc;

        public double CostAfter(int tail, int arc, double cost) => cost + minutes[(tail * roads.Length) + arc];

        public bool LeadsOn(int node) => true;
    }
}
