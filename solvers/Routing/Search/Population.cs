namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// Good plans that differ from one another. A child takes some neighbouring routes from one parent and the rest from
/// another (after Nagata and Kobayashi's selective route exchange).
/// </summary>
internal sealed class Population(ISearchSpace problem, IEnumerable<RoutePlan> founders)
{
    private readonly List<RoutePlan> _plans = [.. founders.Order()];

    public RoutePlan Best => _plans[0];

    /// <summary>A child's routes. Some stops may be in none.</summary>
    public PlannedRoute[] Breed(Rng rng)
    {
        var first = Math.Min(rng.Next(_plans.Count), rng.Next(_plans.Count));
        var mother = _plans[first];
        var father = _plans[(first + 1 + rng.Next(_plans.Count - 1)) % _plans.Count];
        if (father.Routes.Length == 0)
        {
            return mother.Routes;
        }

        var seed = rng.Next(problem.Count);
        var given = father
            .Routes.OrderBy(route => route.Stops.Average(stop => problem.Distance(seed, stop)))
            .Take(1 + rng.Next(Math.Max(1, father.Routes.Length / 2)))
            .ToList();
        var taken = given.SelectMany(route => route.Stops).ToHashSet();

        // The mother's routes that lose the most are dropped.
        var kept = mother
            .Routes.Select(route => (Left: route.Keeping(stop => !taken.Contains(stop)), route.Length))
            .OrderByDescending(route => (double)route.Left.Length / route.Length)
            .Take(Math.Max(0, (rng.Next(2) == 0 ? mother : father).Routes.Length - given.Count))
            .Select(route => route.Left);
        return [.. given, .. kept.Where(route => route.Length > 0)];
    }

    /// <summary>
    /// A child competes with the plans that differ from it in at most so many legs, or else with the worst.
    /// </summary>
    public void Admit(RoutePlan child, double closeLegs)
    {
        var legs = Legs(child).ToHashSet();
        var close = _plans.FindAll(plan => Legs(plan).Count(leg => !legs.Contains(leg)) <= closeLegs);
        if (close.Count == 0 ? child.Beats(_plans[^1]) : child.Beats(close[0]))
        {
            _plans.Remove(close.Count == 0 ? _plans[^1] : close[^1]);
            _plans.Insert(_plans.Count(plan => !child.Beats(plan)), child);
        }
    }

    private static IEnumerable<int> Legs(RoutePlan plan) =>
        plan.Routes.SelectMany(route =>
            route.Stops.Zip(route.Stops.Skip(1), (a, b) => (Math.Min(a, b) << 16) | Math.Max(a, b))
        );
}
