using FreightMarket.Model.Truckload;

namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// A plan, a bound on all plans where the method proves one, and the number of trips that it chose from.
/// </summary>
internal sealed record TruckloadSolution(TripPlan Plan, double? Bound, long Columns);

/// <summary>A part has more feasible trips than `full` takes.</summary>
internal sealed class TooManyTripsException(string message) : Exception(message);

/// <summary>The four methods. Each plans the loads and trucks that are left of a model's rows.</summary>
internal static class TruckloadSolver
{
    public const int MostTripsForFull = 100_000;

    private const long RootSteps = 3_000_000_000;
    private const double NodesForFull = 1_000;

    /// <summary>In a large part, the last of the relaxation's gap takes most of its rounds.</summary>
    private const double RootTolerance = 3e-4;

    /// <summary>For `single`, the model must allow one load a trip.</summary>
    public static TruckloadSolution Solve(TruckloadMethod method, TripModel model, int[] left, Rng rng, Work work) =>
        method switch
        {
            TruckloadMethod.Columns => ByColumns(model, left, rng, work),
            TruckloadMethod.Full => InFull(model, left, work),
            TruckloadMethod.Greedy => Greedily(model, left, work),
            _ => Singly(model, left, work),
        };

    private static TruckloadSolution ByColumns(TripModel model, int[] left, Rng rng, Work work)
    {
        var effort = model.Graph.Section.Effort;
        var generated = new HashSet<ContinuousMove>();
        var steps = (long)(RootSteps * Math.Max(effort, 0.1));
        var direct = new TripPlan(model, left).WithDirectTrips();
        using var relaxation = new ColumnGeneration(model, left, direct.Trucks.Keys, generated, work);
        relaxation.Run(model.Lanes > 100 ? RootTolerance : 1e-7, rounds: 1_000, steps);
        var duals = relaxation.Best;
        var columns = relaxation.Columns.ToArray();
        if (!relaxation.IsExact)
        {
            using var looser = new ColumnGeneration(model, left, columns, generated, work, repeatFreely: true);
            looser.Run(RootTolerance, rounds: 1_000, steps / 2);
            duals = looser.Best.Bound > duals.Bound ? looser.Best : duals;
        }

        var dived = Dive.From(relaxation, new TripPlan(model, left), steps / 30).Or(direct);
        var (plan, bound) = new Polisher(model, duals, generated, work).Run(dived, columns, effort, rng);
        return new TruckloadSolution(plan.WithDirectTrips(), bound, generated.Count);
    }

    private static TruckloadSolution InFull(TripModel model, int[] left, Work work)
    {
        List<ContinuousMove> moves = [];
        var unexplored = new TripSearch(model, work).SearchAll(
            new double[left.Length],
            left,
            LaneGraph.Never,
            2_000L * MostTripsForFull,
            (move, _) =>
            {
                moves.Add(move);
                return moves.Count > MostTripsForFull ? -LaneGraph.Never : LaneGraph.Never;
            }
        );
        if (moves.Count > MostTripsForFull || unexplored < LaneGraph.Never)
        {
            throw new TooManyTripsException(
                $"truckload.method full takes at most {MostTripsForFull:N0} "
                    + $"feasible trips for fleets that share lanes, "
                    + $"and those of {model.Graph.Part.Name} have too many to list; use the method columns"
            );
        }

        var worthwhile = moves.Where(move => move.Cost < model.Penalty * move.Lanes.Length);
        var nodes = 1 + (long)(NodesForFull * model.Graph.Section.Effort);
        var (plan, bound) = TripMip.Solve(Greedily(model, left, work).Plan, left, worthwhile, nodes, work);
        return new TruckloadSolution(plan.WithDirectTrips(), bound, moves.Count);
    }

    private static TruckloadSolution Greedily(TripModel model, int[] left, Work work)
    {
        var greedy = new GreedyTrips(model, work);
        return new TruckloadSolution(greedy.Complete(new TripPlan(model, left)), null, greedy.Listed);
    }

    // This is a transportation problem, so its relaxation is whole, and the dive has work only where periods are
    // booked.
    private static TruckloadSolution Singly(TripModel model, int[] left, Work work)
    {
        var generated = new HashSet<ContinuousMove>();
        using var relaxation = new ColumnGeneration(
            model,
            left,
            new TripPlan(model, left).WithDirectTrips().Trucks.Keys,
            generated,
            work
        );
        relaxation.Run(0, rounds: 10_000, 10 * RootSteps);
        return new TruckloadSolution(
            Dive.From(relaxation, new TripPlan(model, left), RootSteps),
            null,
            generated.Count
        );
    }
}
