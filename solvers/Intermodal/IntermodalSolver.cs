using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>A plan, and a lower bound on the cost of every plan of its problem.</summary>
internal sealed record IntermodalSolution(HaulPlan Plan, double Bound);

/// <summary>Plans one forwarder's orders by the section's method: the ant colony or the exact model.</summary>
internal static class IntermodalSolver
{
    /// <summary>The colony's work is about one for each rig, way or haul that it looks at.</summary>
    private const double WorkForOneOrder = 1.4e6;

    /// <summary>The exact model's work is its branch-and-bound nodes times its variables.</summary>
    private const double WorkForMip = 2e7;

    /// <summary>Past this many orders, the colony's work grows only with the square root of their number.</summary>
    private const double ManyOrders = 200;

    /// <summary>The stop rule that the section asks for, cut down to a share of its work or time.</summary>
    public static StopRule StopRuleFor(IntermodalProblem problem, double share, CancellationToken cancellation)
    {
        var section = problem.Section;
        if (section.TimeLimitSeconds is { } seconds)
        {
            return StopRule.AfterSeconds(seconds * share, cancellation: cancellation);
        }

        if (section.Method == IntermodalMethod.Mip)
        {
            return StopRule.AfterWork(share * section.Effort * WorkForMip, cancellation);
        }

        var orders = problem.Orders.Length;
        var size = Math.Pow(Math.Clamp(orders, 1, ManyOrders), 1.25) * Math.Sqrt(Math.Max(1, orders / ManyOrders));
        return StopRule.AfterWork(WorkForOneOrder * share * section.Effort * size, cancellation);
    }

    /// <summary>The plan is never worse than <paramref name="start"/>, which is empty unless given.</summary>
    public static IntermodalSolution Solve(IntermodalProblem problem, StopRule stop, Rng rng, HaulPlan? start = null)
    {
        start ??= new HaulPlan(problem, []);
        return problem.Section.Method == IntermodalMethod.Mip
            ? ByMip(problem, stop, start)
            : ByAnts(problem, stop, rng, start);
    }

    private static IntermodalSolution ByAnts(IntermodalProblem problem, StopRule stop, Rng rng, HaulPlan start)
    {
        var (plan, bound) = AntColony.Solve(problem, start, rng, new WorkCounter(stop));
        return new IntermodalSolution(Filled(problem, plan), bound);
    }

    private static IntermodalSolution ByMip(IntermodalProblem problem, StopRule stop, HaulPlan start)
    {
        var (found, bound) = IntermodalMip.Solve(problem, stop);
        var best = Filled(problem, found is not null && found.Cost < start.Cost ? found : start);
        return new IntermodalSolution(best, bound > 0 ? bound : LagrangianBound(problem, best, stop.Cancellation));
    }

    /// <summary>A bound for when the exact model was stopped before it had solved its relaxation.</summary>
    private static double LagrangianBound(IntermodalProblem problem, HaulPlan plan, CancellationToken cancellation)
    {
        var prices = new LagrangianPrices(problem);
        var work = new WorkCounter(StopRule.AfterWork(WorkForOneOrder * ManyOrders, cancellation));
        prices.Settle(plan.Cost, work, until: 0.2);
        return prices.Bound;
    }

    /// <summary>Adds every box that still fits and pays, since a short search may have left some behind.</summary>
    private static HaulPlan Filled(IntermodalProblem problem, HaulPlan plan)
    {
        var dispatcher = Dispatcher.ByCostAlone(problem);
        foreach (var order in problem.Orders)
        {
            dispatcher.Fill(plan, order);
            if (plan.Change > 0)
            {
                plan.Undo();
            }

            plan.Commit();
        }

        return plan;
    }
}
