using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// Dial's loading: spreads the trips over the efficient paths by the logit, without listing the paths.
/// </summary>
internal sealed class LogitLoading
{
    /// <summary>
    /// Origins are summed in this many groups on any number of threads, which keeps the rounding the same.
    /// </summary>
    private const int Groups = 16;

    private readonly RoadGraph _graph;
    private readonly TripTable _trips;
    private readonly OriginRows[] _origins;
    private readonly int[][] _efficientLinks;
    private readonly Group[] _groups;
    private readonly double _dispersion;
    private readonly Workers _workers;

    /// <param name="equilibriumFlows">The user equilibrium, whose costs say which paths are efficient.</param>
    public LogitLoading(AssignmentProblem problem, double[] equilibriumFlows, double dispersion, Workers workers)
    {
        _graph = new RoadGraph(problem.Roads);
        _trips = problem.Trips;
        _dispersion = dispersion;
        _workers = workers;
        _origins = _trips.ByOrigin();
        _efficientLinks = new int[_origins.Length][];
        _groups = [.. _origins.Take(Groups).Select(_ => new Group(_graph))];
        var efficient = EfficientPaths.At(
            problem.Roads,
            equilibriumFlows.Select((flow, link) => flow + (problem.ExtraFlows?[link] ?? 0))
        );
        workers.Share(_origins.Length, (_, origin) => _efficientLinks[origin] = efficient(_origins[origin].Origin));
    }

    /// <summary>The share of <paramref name="flows"/> by which <paramref name="others"/> differ.</summary>
    public static double Distance(double[] flows, double[] others)
    {
        var moved = flows.Zip(others, (flow, other) => Math.Abs(flow - other)).Sum();
        return moved > 0 ? moved / flows.Sum() : 0;
    }

    public double[] FlowsAt(double[] costs)
    {
        _workers.Share(_groups.Length, (_, group) =>
        {
            Array.Clear(_groups[group].Flows);
            for (
                var origin = group;
                origin < _origins.Length && !_workers.Cancellation.IsCancellationRequested;
                origin += Groups
            )
            {
                Weigh(_groups[group], origin, costs);
                Spread(_groups[group], origin);
            }
        });
        var flows = new double[costs.Length];
        foreach (var group in _groups)
        {
            Vectors.Add(flows, 1, group.Flows);
        }

        return flows;
    }

    // Weights are relative to the cheapest way to each node, so they do not vanish when the dispersion is small.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(Group group, int origin, double[] costs)
    {
        var tails = _graph.Tails;
        var heads = _graph.Heads;
        var least = group.Least;
        var nodeWeights = group.NodeWeights;
        Array.Fill(least, double.PositiveInfinity);
        Array.Clear(nodeWeights);
        least[_origins[origin].Origin] = 0;
        nodeWeights[_origins[origin].Origin] = 1;
        foreach (var link in _efficientLinks[origin])
        {
            least[heads[link]] = Math.Min(least[heads[link]], least[tails[link]] + costs[link]);
        }

        foreach (var link in _efficientLinks[origin])
        {
            var excess = least[tails[link]] + costs[link] - least[heads[link]];
            group.LinkWeights[link] = nodeWeights[tails[link]] * (excess > 0 ? Math.Exp(-excess / _dispersion) : 1);
            nodeWeights[heads[link]] += group.LinkWeights[link];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(Group group, int origin)
    {
        var links = _efficientLinks[origin];
        var arriving = group.Arriving;
        Array.Clear(arriving);
        for (var pair = _origins[origin].Start; pair < _origins[origin].End; pair++)
        {
            arriving[_trips.Destinations[pair]] = _trips.Trips[pair];
        }

        for (var index = links.Length - 1; index >= 0; index--)
        {
            var link = links[index];
            var head = _graph.Heads[links[index]];
            var flow = arriving[head] * (group.LinkWeights[link] / group.NodeWeights[head]);
            group.Flows[link] += flow;
            arriving[_graph.Tails[link]] += flow;
        }
    }

    private sealed class Group(RoadGraph graph)
    {
        public double[] Flows { get; } = new double[graph.Tails.Length];

        public double[] LinkWeights { get; } = new double[graph.Tails.Length];

        public double[] NodeWeights { get; } = new double[graph.NodeCount];

        public double[] Least { get; } = new double[graph.NodeCount];

        public double[] Arriving { get; } = new double[graph.NodeCount];
    }
}
