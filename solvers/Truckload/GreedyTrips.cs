namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// The heuristic of Lohatepanont and Adulyasak: take trips in falling order of their Trip Value Index, loaded km over
/// cost, each as often as it fits. It lists them a band at a time: with each loaded km priced at some rate, the trips
/// of negative reduced cost are those that cost less than that rate a loaded km.
/// </summary>
internal sealed class GreedyTrips(TripModel model, WorkCounter work)
{
    private const int Band = 4_000;

    private static readonly StopRule ListingLimit = StopRule.AfterWork(5_000_000);

    private readonly TripSearch _search = new(model, work);

    // Without distances, minutes stand in. No lane is quite worthless, or no rate would ever pay for it.
    private readonly double[] _worth =
    [
        .. model.Graph.Arcs.Select(arc => Math.Max(1e-6, model.Graph.Travel.HasKm ? arc.Drive.Km : arc.Drive.Minutes)),
    ];

    public long Listed { get; private set; }

    public TripPlan Complete(TripPlan plan)
    {
        var rate = 1e-3;
        var step = 1.0;
        while (plan.Unserved > 0)
        {
            var (moves, reached, complete) = NextBand(plan.Left, rate * (1 + step));
            Listed += moves.Count;
            var taken = moves.Sum(move => (long)plan.Take(move));
            if (complete || taken == 0)
            {
                var lanesLeft = Enumerable.Range(0, model.Lanes).Where(lane => plan.Left[lane] != 0);
                if (lanesLeft.All(lane => reached * _worth[lane] >= model.Penalty))
                {
                    break;
                }

                step = Math.Max(1e-4, (reached / rate) - 1) * (moves.Count < Band / 4 ? 2 : 1);
                rate = reached;
            }
        }

        return plan.WithDirectTrips();
    }

    private double CostPerLoadedKm(ContinuousMove move) => move.Cost / move.Lanes.Sum(lane => _worth[lane]);

    /// <summary>
    /// The trips that fit and cost less than some rate, in order. The rate is the one asked for, or lower if that has
    /// too many.
    /// </summary>
    private (List<ContinuousMove> Moves, double Rate, bool Complete) NextBand(int[] left, double rate)
    {
        while (true)
        {
            // No load is worth more than its penalty, so no trip is taken that costs more than it saves.
            double[] prices =
            [
                .. left.Select((_, row) => row < model.Lanes ? Math.Min(rate * _worth[row], model.Penalty) : 0),
            ];
            List<ContinuousMove> found = [];
            var unexplored = _search.SearchAll(prices, left, 0, ListingLimit, (move, _) =>
            {
                found.Add(move);
                return found.Count < Band ? 0 : -LaneGraph.Never;
            });
            List<ContinuousMove> moves = [.. found.OrderBy(CostPerLoadedKm)];
            if (moves.Count < Band)
            {
                return (moves, rate, unexplored == LaneGraph.Never);
            }

            var lower = CostPerLoadedKm(moves[Band / 8]) * (1 + 1e-9);
            if (lower >= rate || lower == 0)
            {
                // So many tie that their order is of no account.
                return (moves, rate, false);
            }

            rate = lower;
        }
    }
}
