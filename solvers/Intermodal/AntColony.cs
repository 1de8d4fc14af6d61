using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// The loop of Anghinolfi and others: ants build plans, local search improves the best of them, and the best plan so
/// far lays the trails.
/// </summary>
internal sealed class AntColony(IntermodalProblem problem, Rng rng, WorkCounter work)
{
    private const int IterationsWithAnnealing = 8;
    private const int IterationsWithDescent = 100;

    /// <summary>Annealing starts at this many times the gap of an average haul, if that is hotter than usual.</summary>
    private const double HeatPerGap = 3;

    // Pricing, and then the ants, end when these shares of the stop rule are spent. The rest goes to one long
    // annealing run from the best plan; without annealing, the ants have it too.
    private const double PricingShare = 0.1;
    private const double AntsShare = 0.4;

    private readonly ColonySettings _settings = problem.Section.Colony ?? new();
    private readonly LagrangianPrices _prices = new(problem);
    private long _ants;

    /// <summary>A plan of this cost is optimal.</summary>
    private double Proven => _prices.Bound * (1 + 1e-9);

    /// <summary>
    /// The plan is never worse than the one that it starts from. The bound holds for every plan of the problem.
    /// </summary>
    public IntermodalSolution Solve(WarmStart start)
    {
        var dispatcher = new Dispatcher(problem, _prices, rng, work);
        var search = new EjectionSearch(problem, dispatcher, rng, work);
        var best = search.Improve(
            start.Plan,
            _settings.Annealing ? EjectionSearch.Cold : 0,
            until: 0.01,
            goodEnough: 0
        );
        if (_settings.Prices)
        {
            _prices.Settle(best.Cost, work, PricingShare, start.Prices);
        }

        var end = _settings.Prices ? 1 : 1 - PricingShare;
        best = Iterate(best, dispatcher, search, _settings.Annealing ? AntsShare : end);
        best = search.Improve(best, Heat(best), end, Proven);
        if (!_settings.Prices)
        {
            // The search has not seen them, but the bound and the report need them.
            _prices.Settle(best.Cost, work, until: 1, start.Prices);
        }

        return new IntermodalSolution(best, _prices.Bound, _prices.ByResource(), _ants);
    }

    /// <summary>
    /// The first temperature, as a share of a typical haul's cost. Where the gap is wide, moves gain and lose
    /// penalties, and a temperature fit for costs would freeze the plan at once.
    /// </summary>
    private double Heat(HaulPlan best)
    {
        var gap = _settings.Prices ? (best.Cost - _prices.Bound) / Math.Max(1, best.Hauls.Count()) : 0;
        return _settings.Annealing ? Math.Clamp(HeatPerGap * gap / problem.TypicalCost, EjectionSearch.Hot, 1) : 0;
    }

    private HaulPlan Iterate(HaulPlan best, Dispatcher dispatcher, EjectionSearch search, double end)
    {
        var atEffortOne = _settings.Iterations
            ?? (_settings.Annealing ? IterationsWithAnnealing : IterationsWithDescent);
        var effort = problem.Section.Method == IntermodalMethod.Aco ? problem.Section.Effort : 1;
        var iterations = Math.Ceiling(atEffortOne * effort);
        var trails = new PheromoneTrails(_settings);
        var ant = new Ant(problem, _settings, dispatcher, trails, rng, work);
        var begun = work.Spent;
        for (var iteration = 1L; iteration <= iterations && best.Cost > Proven && work.Spent < end; iteration++)
        {
            var leader = Walk(ant, trails);
            for (var count = 1; count < _settings.Ants && work.Spent < end; count++)
            {
                leader = Better(leader, Walk(ant, trails));
            }

            leader = search.Improve(leader, Heat(best), begun + ((end - begun) * iteration / iterations), Proven);
            best = Better(best, leader);
            trails.Reward(ant.PathOf(best));
        }

        return best;
    }

    private HaulPlan Walk(Ant ant, PheromoneTrails trails)
    {
        var plan = ant.Build();
        trails.Walk(ant.PathOf(plan));
        _ants++;
        return plan;
    }

    private static HaulPlan Better(HaulPlan one, HaulPlan other) => other.Cost < one.Cost * (1 - 1e-12) ? other : one;
}
