using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>What a plan would lose without one slot or vehicle, which is what the forwarder bids for it.</summary>
internal sealed class HaulValues(IntermodalProblem problem, HaulPlan plan, CancellationToken cancellation)
{
    private readonly Dispatcher _dispatcher = Dispatcher.ByCostAlone(problem);

    /// <summary>
    /// The loss if the haul's pallets must take the best way that is left. The whole resource counts as taken for that
    /// period, since a rival who wins may want the rest of it too.
    /// </summary>
    public double Without(Haul haul, ResourceNeed need)
    {
        cancellation.ThrowIfCancellationRequested();
        var use = problem.Layout.UseOf(need);
        plan.Remove(haul);
        int[] free = [.. plan.Free.Of(use)];
        plan.Free.Of(use).Clear();
        _dispatcher.Fill(plan, haul.Demand);
        var loss = plan.Change;
        plan.Undo(1);
        free.CopyTo(plan.Free.Of(use));
        plan.Undo();
        return Math.Max(0, loss);
    }
}
