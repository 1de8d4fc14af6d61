using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>The one entry to the two methods.</summary>
internal static class IntermodalSolver
{
    private const double WorkForOneOrder = 1.4e6;

    /// <summary>Past this many orders the work grows only with their root.</summary>
    private const double ManyOrders = 200;

    /// <summary>
    /// The plan is never worse than the start. <paramref name="share"/> is the part of a full budget to spend.
    /// </summary>
    public static (HaulPlan Plan, double Bound) Solve(
        IntermodalProblem problem,
        HaulPlan start,
        double share,
        Rng rng,
        CancellationToken cancellation
    )
    {
        var section = problem.Section;
        var orders = problem.Orders.Length;
        var seconds = section.TimeLimitSeconds * share;
        if (section.Method == IntermodalMethod.Mip)
        {
            var (exact, bound) = IntermodalMip.Solve(problem, share * section.Effort, seconds, cancellation);
            var best = Filled(problem, exact is not null && exact.Cost < start.Cost ? exact : start);
            return (best, bound > 0 ? bound : PricedBound(problem, best, cancellation));
        }

        var size = Math.Pow(Math.Clamp(orders, 1, ManyOrders), 1.25) * Math.Sqrt(Math.Max(1, orders / ManyOrders));
        var (plan, proven) = AntColony.Solve(
            problem,
            start,
            rng,
            new ColonyBudget(WorkForOneOrder * share * section.Effort * size, seconds, cancellation)
        );
        return (Filled(problem, plan), proven);
    }

    /// <summary>For a model that was stopped before it had solved its relaxation.</summary>
    private static double PricedBound(IntermodalProblem problem, HaulPlan plan, CancellationToken cancellation)
    {
        var prices = new LagrangianPrices(problem);
        prices.Settle(plan.Cost, new ColonyBudget(WorkForOneOrder * ManyOrders, null, cancellation), until: 0.2);
        return prices.Bound;
    }

    /// <summary>However short the search was, no box stays behind that fits and pays.</summary>
    private static HaulPlan Filled(IntermodalProblem problem, HaulPlan plan)
    {
        var dispatcher = new Dispatcher(
            problem,
            new LagrangianPrices(problem),
            new Rng(0),
            new ColonyBudget(1, null, CancellationToken.None)
        );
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
