namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// Closes the gap that a dive leaves. A better plan can use only trips whose reduced cost is below that gap, so a MIP
/// over them settles a small part, and improves a large one a few related trips at a time.
/// </summary>
internal sealed class Polisher(TripModel model, Duals duals, HashSet<ContinuousMove> generated, Work work)
{
    private const int MostLanes = 40;
    private const int MostColumns = 1_000;
    private const int NodesForWhole = 500;
    private const int NodesForPiece = 20;
    private const int Pieces = 6;
    private const double GapWorthClosing = 5e-4;
    private const long ListingSteps = 2_000_000;

    private readonly TripSearch _search = new(model, work);

    public (TripPlan Plan, double Bound) Run(
        TripPlan plan,
        IReadOnlyCollection<ContinuousMove> columns,
        double effort,
        Rng rng
    )
    {
        if (plan.Capacity.Take(model.Lanes).Count(loads => loads > 0) <= MostLanes)
        {
            return plan.Cost - duals.Bound > 1e-6 * plan.TripCost && effort > 0
                ? Settle(plan, plan.Capacity, (long)(NodesForWhole * effort) + 1)
                : (plan, duals.Bound);
        }

        var promising = columns
            .OrderBy(move => move.ReducedCost(duals.Prices))
            .Take(3 * model.Lanes)
            .SelectMany(move => move.Lanes.Distinct(), (move, lane) => (Move: move, Lane: lane))
            .ToLookup(use => use.Lane, use => use.Move);
        for (
            var round = 0;
            round < Pieces * effort && plan.Cost - duals.Bound > GapWorthClosing / effort * plan.TripCost;
            round++
        )
        {
            var rest = plan.Copy();
            var freed = Free(rest, promising, rng);
            var start = new TripPlan(model, rest.Left);
            freed.ForEach(move => start.Add(move, 1));
            plan = plan.Or(rest.Include(Settle(start, [.. rest.Left], NodesForPiece).Plan));
        }

        return (plan, duals.Bound);
    }

    private (TripPlan Plan, double Bound) Settle(TripPlan start, int[] capacity, long nodes)
    {
        var floor = capacity.Select((most, row) => most * duals.Prices[row]).Sum();
        var listed = new PriorityQueue<ContinuousMove, double>();
        var threshold = start.Cost - floor;
        var unexplored = _search.SearchAll(duals.Prices, capacity, threshold, ListingSteps, (move, reduced) =>
        {
            listed.Enqueue(move, -reduced);
            return threshold = listed.Count > MostColumns ? listed.Dequeue().ReducedCost(duals.Prices) : threshold;
        });
        ContinuousMove[] moves = [.. listed.UnorderedItems.Select(item => item.Element)];
        generated.UnionWith(moves);
        var (plan, bound) = TripMip.Solve(start, capacity, moves, nodes, work);
        return (plan, Math.Max(duals.Bound, Math.Min(bound, floor + Math.Min(threshold, unexplored))));
    }

    /// <summary>
    /// Takes trucks off the plan: the most wasteful, and those whose loads the relaxation would rather combine with
    /// theirs.
    /// </summary>
    private List<ContinuousMove> Free(TripPlan plan, ILookup<int, ContinuousMove> promising, Rng rng)
    {
        var carrying = plan
            .Trucks.Keys.SelectMany(move => move.Lanes, (move, lane) => (Move: move, Lane: lane))
            .ToLookup(use => use.Lane, use => use.Move);
        List<ContinuousMove> freed = [];
        List<int> lanes =
        [
            .. Enumerable
                .Range(0, model.Lanes)
                .Where(lane => plan.Left[lane] > 0 && duals.Prices[lane] < model.Penalty - 1),
        ];
        rng.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(lanes));
        lanes = [.. lanes.Take(MostLanes / 8)];
        var wasteful = plan
            .Trucks.Keys.OrderByDescending(move => (move.ReducedCost(duals.Prices) + 1e-3) * rng.NextDouble())
            .ToList();
        foreach (var move in wasteful.TakeWhile(_ => 3 * lanes.Count < MostLanes))
        {
            Release(move);
        }

        for (var tries = 0; lanes.Count > 0 && lanes.Count < MostLanes && tries < 10 * MostLanes; tries++)
        {
            var options = promising[rng.Pick(lanes)].ToList();
            var wanted =
                options.Count == 0
                    ? []
                    : options
                        .OrderBy(move =>
                            move.Lanes.Count(lane => plan.Left[lane] == 0) is > 0 and var missing
                                ? missing + rng.NextDouble()
                                : 1e9
                        )
                        .First()
                        .Lanes;
            foreach (var lane in wanted.Where(lane => plan.Left[lane] == 0))
            {
                Release(rng.Pick([.. carrying[lane]]));
            }
        }

        return freed;

        void Release(ContinuousMove move)
        {
            plan.Add(move, -1);
            freed.Add(move);
            lanes.AddRange([.. move.Lanes.Except(lanes)]);
        }
    }
}
