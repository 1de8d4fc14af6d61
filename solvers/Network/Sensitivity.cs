using FreightMarket.Model.Network;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// How the flows of a user equilibrium answer small changes in the trips and the link costs. New trips go on the
/// shortest paths, and flow then moves within the pairs of alternative segments until their costs are even again.
/// </summary>
internal sealed class Sensitivity
{
    /// <summary>Keeps flow from moving without bound between segments whose costs do not rise.</summary>
    private const double LeastShareOfMeanSlope = 1e-4;

    private const double Tolerance = 1e-6;
    private const int MostSteps = 1000;

    private readonly RoadGraph _graph;
    private readonly TripTable _trips;
    private readonly OriginRows[] _origins;
    private readonly SegmentPairs _pairs;
    private readonly double[] _slopes;
    private readonly CancellationToken _cancellation;
    private readonly int[][] _trees;

    /// <summary>Gives each pair's equation a diagonal of 1, which speeds their solution.</summary>
    private readonly double[] _scales;

    public Sensitivity(AssignmentProblem problem, UserEquilibrium equilibrium, CancellationToken cancellation)
    {
        _graph = new RoadGraph(problem.Roads);
        _trips = problem.Trips;
        _origins = problem.Trips.ByOrigin();
        _cancellation = cancellation;
        _pairs = equilibrium.EvenPairs();
        var meanSlope = equilibrium.Loads.Slopes.Average();
        var leastSlope = LeastShareOfMeanSlope * (meanSlope > 0 ? meanSlope : 1);
        _slopes = Array.ConvertAll(equilibrium.Loads.Slopes, slope => Math.Max(slope, leastSlope));
        _scales = [.. Enumerable.Range(0, _pairs.Count).Select(PairSlope).Select(slope => 1 / Math.Sqrt(slope))];
        _trees = equilibrium.Trees;

        double PairSlope(int pair) => Sum(_slopes, _pairs.First(pair)) + Sum(_slopes, _pairs.Second(pair));
    }

    public double[] FlowChanges(double[] tripChanges, double[] costChanges)
    {
        var flows = new double[_slopes.Length];
        var arriving = new double[_graph.NodeCount];
        foreach (var (rows, links) in _origins.Zip(_trees))
        {
            Array.Clear(arriving);
            for (var pair = rows.Start; pair < rows.End; pair++)
            {
                arriving[_trips.Destinations[pair]] = tripChanges[pair];
            }

            for (var index = links.Length - 1; index >= 0; index--)
            {
                flows[links[index]] += arriving[_graph.Heads[links[index]]];
                arriving[_graph.Tails[links[index]]] += arriving[_graph.Heads[links[index]]];
            }
        }

        return Vectors.Add(flows, 1, Rerouting(Vectors.Add(Vectors.Times(flows, _slopes), 1, costChanges)));
    }

    /// <summary>
    /// The transpose of <see cref="FlowChanges"/>: how a weighted sum of the flows grows with each trip and each cost.
    /// </summary>
    public (double[] ByTrips, double[] ByCosts) Gradients(double[] flowWeights)
    {
        var byCosts = Rerouting(flowWeights);
        var linkWeights = Vectors.Add(Vectors.Times(byCosts, _slopes), 1, flowWeights);
        var byTrips = new double[_trips.Count];
        var pathWeights = new double[_graph.NodeCount];
        foreach (var (rows, links) in _origins.Zip(_trees))
        {
            Array.Clear(pathWeights);
            foreach (var link in links)
            {
                pathWeights[_graph.Heads[link]] = pathWeights[_graph.Tails[link]] + linkWeights[link];
            }

            for (var pair = rows.Start; pair < rows.End; pair++)
            {
                byTrips[pair] = pathWeights[_trips.Destinations[pair]];
            }
        }

        return (byTrips, byCosts);
    }

    /// <summary>The change of link flows that evens out every pair again after these changes of link costs.</summary>
    private double[] Rerouting(double[] costChanges)
    {
        var shifts = Vectors.Solve(DifferencesAfter, Differences(costChanges), Tolerance, MostSteps);
        return FlowsOf(shifts, -1);

        double[] DifferencesAfter(double[] trial) => Differences(Vectors.Times(FlowsOf(trial, 1), _slopes));
    }

    private double[] Differences(double[] linkCosts)
    {
        _cancellation.ThrowIfCancellationRequested();
        var differences = new double[_pairs.Count];
        for (var pair = 0; pair < differences.Length; pair++)
        {
            differences[pair] =
                _scales[pair] * (Sum(linkCosts, _pairs.First(pair)) - Sum(linkCosts, _pairs.Second(pair)));
        }

        return differences;
    }

    private double[] FlowsOf(double[] shifts, int sign)
    {
        var flows = new double[_slopes.Length];
        for (var pair = 0; pair < shifts.Length; pair++)
        {
            _pairs.AddShift(flows, pair, -sign * _scales[pair] * shifts[pair]);
        }

        return flows;
    }

    private static double Sum(double[] values, ReadOnlySpan<int> links)
    {
        var sum = 0.0;
        foreach (var link in links)
        {
            sum += values[link];
        }

        return sum;
    }
}
