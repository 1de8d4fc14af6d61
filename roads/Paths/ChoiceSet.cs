namespace FreightMarket.Roads.Paths;

/// <summary>
/// The distinct good paths under one criterion. Each alternative is the best path through some link, so two runs of
/// Dijkstra's method, from the origin and to the destination, hold them all.
/// </summary>
internal sealed class ChoiceSet(RoadGraph graph, RoadGraph reverse, double[] linkCosts, int mostTrees)
{
    /// <summary>An alternative costs at most this many times the best path.</summary>
    private const double MostDetour = 1.5;

    /// <summary>At most this share of an alternative's cost lies on any one path already in the set.</summary>
    private const double MostOverlap = 0.8;

    private const int MostCandidatesPerPath = 50;

    private readonly TreeCache _from = new(graph, linkCosts, mostTrees);
    private readonly TreeCache _to = new(reverse, linkCosts, mostTrees);

    public double[] LinkCosts => linkCosts;

    private BestPaths BestPaths => field ??= new(graph, linkCosts, _from);

    /// <summary>The links of the best path, in order; null if there is none.</summary>
    public List<int>? Best(int origin, int destination) => BestPaths.Between(origin, destination);

    public List<List<int>> Paths(int origin, int destination, int count)
    {
        if (Best(origin, destination) is not { } best)
        {
            return [];
        }

        List<List<int>> paths = [best];
        List<HashSet<int>> taken =
        [
            [.. best],
        ];
        using var candidates = Candidates(origin, destination).Take(count * MostCandidatesPerPath).GetEnumerator();
        while (paths.Count < count && candidates.MoveNext())
        {
            var path = candidates.Current;
            var limit = MostOverlap * Cost(path);
            if (taken.TrueForAll(other => Cost(path.Where(other.Contains)) <= limit) && HasNoLoop(path, origin))
            {
                paths.Add(path);
                taken.Add([.. path]);
            }
        }

        return paths;
    }

    /// <summary>
    /// The share of a path that is its own: 1 if it shares no link (Ben-Akiva and Bierlaire's path size).
    /// </summary>
    public double PathSize(List<int> path, List<List<int>> paths)
    {
        var cost = Cost(path);
        return cost > 0 ? path.Sum(link => linkCosts[link] / paths.Count(other => other.Contains(link))) / cost : 1;
    }

    /// <summary>The best path through each link that leaves the origin's tree, cheapest first.</summary>
    private IEnumerable<List<int>> Candidates(int origin, int destination)
    {
        var before = _from[origin];
        var after = _to[destination];
        var limit = MostDetour * before.Costs[destination];
        var byCost = new PriorityQueue<int, double>();
        for (var link = 0; link < linkCosts.Length; link++)
        {
            var tail = graph.Tails[link];
            var head = graph.Heads[link];
            var cost = before.Costs[tail] + linkCosts[link] + after.Costs[head];
            if (
                cost <= limit
                && graph.IsOpen[link]
                && before.Via[head] != link
                && !TurnsBack(link)
                && (graph.Through[tail] || tail == origin)
                && (graph.Through[head] || head == destination)
            )
            {
                byCost.Enqueue(link, cost);
            }
        }

        while (byCost.TryDequeue(out var link, out _))
        {
            var path = BestPaths.Trace(before.Via, graph.Tails[link]);
            path.Add(link);
            after.Trace(graph.Heads[link], path);
            yield return path;
        }

        // Most loops are U-turns, which show without tracing the path.
        bool TurnsBack(int link)
        {
            var previous = before.Via[graph.Tails[link]];
            var next = after.Via[graph.Heads[link]];
            return (previous >= 0 && graph.Tails[previous] == graph.Heads[link])
                || (next >= 0 && graph.Heads[next] == graph.Tails[link]);
        }
    }

    private bool HasNoLoop(List<int> path, int origin)
    {
        HashSet<int> visited = [origin];
        return path.TrueForAll(link => visited.Add(graph.Heads[link]));
    }

    private double Cost(IEnumerable<int> links) => links.Sum(link => linkCosts[link]);
}
