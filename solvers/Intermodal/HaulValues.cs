using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>What a plan would lose without one slot or vehicle, which is what the forwarder bids for it.</summary>
internal sealed class HaulValues(IntermodalProblem problem, HaulPlan plan, CancellationToken cancellation)
{
    private readonly Dispatcher _dispatcher = Dispatcher.ByCostAlone(problem);

    private readonly ILookup<int, OrderDemand> _pushedOut = problem
        .Demands.Where(demand => demand.Hold is not null && plan.Left(demand) > 0)
        .ToLookup(rival => rival.Hold!.Uses[0].Resource);

    /// <summary>
    /// The loss if the haul's pallets must take the best way that is left. The whole resource counts as taken for that
    /// period, since a rival who wins may want the rest of it too.
    /// </summary>
    public double Without(Haul haul, ResourceNeed need)
    {
        cancellation.ThrowIfCancellationRequested();
        var use = problem.UseOf(need);
        plan.Remove(haul);
        int[] free = [.. plan.Free.Of(use)];
        plan.Free.Of(use).Clear();
        _dispatcher.Fill(plan, haul.Demand);
        var loss = plan.Change;
        plan.Undo(1);
        free.CopyTo(plan.Free.Of(use));
        plan.Undo();
        return Math.Max(loss, Outbid(use));
    }

    /// <summary>
    /// The highest price among the rivals' holds that this use pushes out. The plan gains even after paying it, so the
    /// use is worth at least that.
    /// </summary>
    private double Outbid(CellRange use) =>
        _pushedOut[use.Resource]
            .Where(rival => Overlap(rival.Hold!.Uses[0], use))
            .Select(rival => rival.Penalty)
            .DefaultIfEmpty()
            .Max();

    private static bool Overlap(CellRange one, CellRange other) => one.First < other.End && other.First < one.End;
}
