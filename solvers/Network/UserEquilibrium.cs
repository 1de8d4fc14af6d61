using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// Wardrop's equilibrium by origin-based flows and pairs of alternative segments. An iteration scans all origins in
/// parallel at fixed costs, and then moves flow on one thread in a fixed order, so the result is the same on any number
/// of threads.
/// </summary>
internal sealed class UserEquilibrium
{
    private const int MostSweeps = 200;
    private const int SweepsPerLeap = 8;

    /// <summary>
    /// A pair counts as even when its sides differ by this share of what the average trip pays above its shortest path.
    /// </summary>
    private const double ToleranceShare = 0.01;

    /// <summary>Once the gap has not fallen for this many iterations, rounding is all that is left of it.</summary>
    private const int Patience = 100;

    private readonly Workers _workers;
    private readonly ForwardStar _star;
    private readonly TripTable _trips;
    private readonly OriginFlows[] _origins;
    private readonly OriginScanner?[] _scanners;
    private readonly SegmentPairs _pairs;
    private readonly Extrapolation _extrapolation;

    public UserEquilibrium(AssignmentProblem problem, Workers workers)
    {
        _workers = workers;
        _trips = problem.Trips;
        Loads = new LinkLoads(problem);
        _star = new ForwardStar(problem.Roads);
        _pairs = new SegmentPairs(Loads);
        _extrapolation = new Extrapolation(_pairs, Loads);
        _origins = Array.ConvertAll(problem.Trips.ByOrigin(), rows => new OriginFlows(rows));
        _scanners = new OriginScanner[Math.Min(workers.Threads, _origins.Length)];
    }

    public LinkLoads Loads { get; }

    /// <summary>The total cost over the cost on the shortest paths, less 1.</summary>
    public double Gap { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>Positions in the trip table.</summary>
    public IEnumerable<int> PairsWithoutPath => _origins.SelectMany(origin => origin.PairsWithoutPath);

    /// <summary>For each origin, the links of its shortest paths, each after the one that leads to it.</summary>
    public int[][] Trees => Array.ConvertAll(_origins, origin => origin.Tree);

    public UserEquilibrium Solve(double targetGap, StopRule stopRule)
    {
        _star.Price(Loads.Costs);
        _workers.Share(_origins.Length, (thread, origin) => Scanner(thread).Load(_origins[origin]));
        var tripCount = _trips.Trips.Sum();
        var bestGap = double.MaxValue;
        var bestIteration = 0;
        while (true)
        {
            var excessCost = Scan();
            if (Gap < bestGap)
            {
                bestGap = Gap;
                bestIteration = Iterations;
            }

            if (Gap <= targetGap || stopRule.IsReached(Iterations) || Iterations == bestIteration + Patience)
            {
                return this;
            }

            _pairs.Collect(_origins, _workers.Cancellation);
            var tolerance = ToleranceShare * excessCost / tripCount;
            for (var sweep = 0; sweep < MostSweeps && _pairs.Sweep(tolerance) > 0; sweep++)
            {
                if (sweep % SweepsPerLeap == SweepsPerLeap - 1)
                {
                    _extrapolation.Leap();
                }

                _workers.Cancellation.ThrowIfCancellationRequested();
            }

            Iterations++;
        }
    }

    /// <summary>The pairs of the last scan, whose sides cost the same at the equilibrium.</summary>
    public SegmentPairs EvenPairs()
    {
        _pairs.Collect(_origins, _workers.Cancellation);
        return _pairs;
    }

    /// <summary>Measures the gap, finds the detours, and returns what all trips pay above the shortest paths.</summary>
    private double Scan()
    {
        // Summing afresh keeps rounding from building up in the links.
        var flows = new double[Loads.Count];
        foreach (var origin in _origins)
        {
            origin.AddFlowsTo(flows);
        }

        Loads.SetAll(flows);
        _star.Price(Loads.Costs);
        _workers.Share(_origins.Length, (thread, origin) => Scanner(thread).Scan(_origins[origin]));
        var totalCost = Vectors.Dot(Loads.Flows, Loads.Costs);
        var leastCost = _origins.Sum(origin => origin.LeastCost);
        Gap = totalCost <= leastCost ? 0 : (totalCost / leastCost) - 1;
        return totalCost - leastCost;
    }

    private OriginScanner Scanner(int thread) => _scanners[thread] ??= new OriginScanner(_star, _trips);
}
