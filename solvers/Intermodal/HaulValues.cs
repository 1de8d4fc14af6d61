using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>What a plan would lose without one slot or vehicle, which is what the forwarder bids for it.</summary>
internal sealed class HaulValues(IntermodalProblem problem, HaulPlan plan, CancellationToken cancellation)
{
    private readonly Dispatcher _dispatcher = new(
        problem,
        new LagrangianPrices(problem),
        new Rng(0),
        new ColonyBudget(1, null, cancellation)
    );

    private readonly ILookup<int, OrderDemand> _pushedOut = problem
        .Demands.Where(demand => demand.Hold is not null && plan.Left(demand) > 0)
        .ToLookup(rival => rival.Hold!.Uses[0].Resource);

    /// <summary>
    /// The haul's pallets take the best way that is left. A rival who wins may want the rest of that resource too, so
    /// none of it counts.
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
    /// The plan gains even after paying for the holds that it pushes out, so it is worth at least that.
    /// </summary>
    private double Outbid(CellRange use) =>
        _pushedOut[use.Resource]
            .Where(rival => rival.Hold!.Uses[0] is var held && held.First < use.End && use.First < held.End)
            .Select(rival => rival.Penalty)
            .DefaultIfEmpty()
            .Max();
}
