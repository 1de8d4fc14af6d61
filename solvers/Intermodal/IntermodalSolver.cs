using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>A plan, a lower bound on the cost of every plan of its problem, and the scarcity prices.</summary>
/// <param name="Ants">How many ants built a plan.</param>
internal sealed record IntermodalSolution(HaulPlan Plan, double Bound, IReadOnlyList<ResourcePrice> Prices, long Ants);

/// <summary>A plan and prices from which a search goes on.</summary>
internal sealed record WarmStart(HaulPlan Plan, IReadOnlyList<ResourcePrice> Prices);

/// <summary>Plans some lots by the section's method: the ant colony or the exact model.</summary>
internal static class IntermodalSolver
{
    /// <summary>The colony's work is about one for each rig, way or haul that it looks at.</summary>
    private const double WorkForOneOrder = 1.4e6;

    /// <summary>The exact model's work is its branch-and-bound nodes times its variables.</summary>
    private const double WorkForMip = 2e7;

    /// <summary>Past this many orders, the colony's work grows only with the square root of their number.</summary>
    private const double ManyOrders = 200;

    /// <summary>Before the exact model, the colony runs for this share of its own work or of the time.</summary>
    private const double IncumbentShare = 0.1;

    /// <summary>The colony's stop rule under the section's effort or time limit, cut down to a share.</summary>
    public static StopRule StopRuleFor(IntermodalProblem problem, double share, CancellationToken cancellation)
    {
        var section = problem.Section;
        if (section.TimeLimitSeconds is { } seconds)
        {
            return StopRule.AfterSeconds(seconds * share, cancellation: cancellation);
        }

        // For the exact model, effort is meant for its nodes.
        var effort = section.Method == IntermodalMethod.Mip ? Math.Min(1, section.Effort) : section.Effort;
        var orders = problem.Orders.Length;
        var size = Math.Pow(Math.Clamp(orders, 1, ManyOrders), 1.25) * Math.Sqrt(Math.Max(1, orders / ManyOrders));
        return StopRule.AfterWork(WorkForOneOrder * share * effort * size, cancellation);
    }

    /// <summary>
    /// Spends a share of the section's work or time. The plan is never worse than the start, which is empty unless
    /// given.
    /// </summary>
    public static IntermodalSolution Solve(
        IntermodalProblem problem,
        double share,
        Rng rng,
        CancellationToken cancellation,
        WarmStart? start = null
    )
    {
        var isExact = problem.Section.Method == IntermodalMethod.Mip;
        var stop = StopRuleFor(problem, isExact ? share * IncumbentShare : share, cancellation);
        var colony = new AntColony(problem, rng, new WorkCounter(stop));
        var found = colony.Solve(start ?? new WarmStart(new HaulPlan(problem, []), []));
        found = found with { Plan = Filled(problem, found.Plan) };
        return isExact ? ByMip(problem, share, found, cancellation) : found;
    }

    /// <summary>Adds every box that still fits and pays, since a short search may have left some behind.</summary>
    public static HaulPlan Filled(IntermodalProblem problem, HaulPlan plan)
    {
        var dispatcher = Dispatcher.ByCostAlone(problem);
        foreach (var demand in problem.Demands)
        {
            dispatcher.Fill(plan, demand);
            if (plan.Change > 0)
            {
                plan.Undo();
            }

            plan.Commit();
        }

        return plan;
    }

    /// <summary>Wherever the exact model is stopped, the better plan and the better bound are kept.</summary>
    private static IntermodalSolution ByMip(
        IntermodalProblem problem,
        double share,
        IntermodalSolution incumbent,
        CancellationToken cancellation
    )
    {
        var stop = problem.Section.TimeLimitSeconds is null
            ? StopRule.AfterWork(share * problem.Section.Effort * WorkForMip, cancellation)
            : StopRuleFor(problem, share * (1 - IncumbentShare), cancellation);
        var (found, bound) = IntermodalMip.Solve(problem, stop);
        var plan = found is null ? incumbent.Plan : Filled(problem, found);
        return incumbent with
        {
            Plan = plan.Cost < incumbent.Plan.Cost ? plan : incumbent.Plan,
            Bound = Math.Max(bound, incumbent.Bound),
        };
    }
}
