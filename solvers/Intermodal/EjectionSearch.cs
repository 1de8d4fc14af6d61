namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// Ejection chains under simulated annealing. An order gives up some hauls and takes the one that it likes best,
/// whoever has its slot or vehicles. Those who are put out do the same or take what is free.
/// </summary>
internal sealed class EjectionSearch(IntermodalProblem problem, Dispatcher dispatcher, Rng rng, ColonyBudget budget)
{
    /// <summary>The temperature at which every search ends.</summary>
    public const double Cold = 0.001;

    private const int MostGivenUp = 6;
    private const double GiveUpAllChance = 0.5;
    private const double VictimGivesUpAllChance = 0.2;
    private const double PushOnChance = 0.5;
    private const double IgnorePricesChance = 0.3;

    /// <summary>Of a typical haul's cost when pushing, and of that when taking what is free.</summary>
    private const double NoiseShare = 0.2;
    private const int MovesPerLook = 32;

    private readonly CapacityCells _whole = new(problem.Capacity);
    private readonly List<OrderDemand> _waiting = [];
    private readonly OrderDemand[] _orders =
    [
        .. problem.Orders.Where(order => order.Ways.Length > 0 && order.Pallets > 0),
    ];

    /// <summary>
    /// Cools from the given temperature, a share of a typical haul's cost, until that share of the budget is spent.
    /// </summary>
    public HaulPlan Improve(HaulPlan plan, double heat, double until, double goodEnough)
    {
        Haul[][] best = [.. problem.Demands.Select(demand => plan.Of(demand).ToArray())];
        var changed = new HashSet<OrderDemand>();
        var aboveBest = 0.0;
        var start = budget.Spent;
        for (
            var spent = start;
            spent < until && _orders.Length > 0 && plan.Cost - aboveBest > goodEnough;
            spent = budget.Spent
        )
        {
            var temperature =
                problem.TypicalCost * heat * Math.Pow(Math.Min(1, Cold / heat), (spent - start) / (until - start));
            for (var move = 0; move < MovesPerLook; move++)
            {
                var demand = rng.Chance(0.1) ? rng.Pick(problem.Demands) : rng.Pick(_orders);
                GiveUp(plan, demand, rng.Chance(GiveUpAllChance) ? MostGivenUp : 1);
                if (!Chain(plan, demand) || plan.Change > -temperature * Math.Log(1 - rng.NextDouble()))
                {
                    plan.Undo();
                    continue;
                }

                foreach (var (haul, _) in plan.Changes)
                {
                    changed.Add(haul.Demand);
                }

                aboveBest += plan.Change;
                plan.Commit();
                if (aboveBest < -1e-9 * problem.TypicalCost)
                {
                    foreach (var one in changed)
                    {
                        best[one.Index] = [.. plan.Of(one)];
                    }

                    changed.Clear();
                    aboveBest = 0;
                }
            }
        }

        return new HaulPlan(problem, best.SelectMany(hauls => hauls));
    }

    /// <summary>
    /// Finds room for what the demand lacks, and for all whom it puts out. False if the chain cannot go on.
    /// </summary>
    public bool Chain(HaulPlan plan, OrderDemand first)
    {
        var foresight = rng.Chance(IgnorePricesChance) ? 0 : rng.NextDouble();
        var noise = problem.TypicalCost * NoiseShare * Math.Pow(rng.NextDouble(), 2);
        _waiting.Clear();
        _waiting.Add(first);
        budget.Work += 20;
        for (var (next, pushes) = (0, rng.Chance(0.9)); next < _waiting.Count; next++)
        {
            var demand = _waiting[next];
            for (; pushes; pushes = rng.Chance(PushOnChance / 2))
            {
                dispatcher.Foresight = rng.Chance(0.2) ? rng.NextDouble() : 1;
                dispatcher.Noise = noise;
                if (dispatcher.Next(demand, plan.Left(demand), _whole) is { } haul && !Push(plan, haul))
                {
                    return false;
                }
            }

            (dispatcher.Foresight, dispatcher.Noise) = (foresight, noise * NoiseShare);
            dispatcher.Fill(plan, demand);
            pushes = next < 8 && rng.Chance(PushOnChance);
        }

        budget.Work += 20L * plan.Changes.Length;
        return true;
    }

    private void GiveUp(HaulPlan plan, OrderDemand demand, int most)
    {
        for (var hauls = plan.Of(demand); hauls.Count > 0 && most > 0; most--)
        {
            plan.Remove(hauls[rng.Next(hauls.Count)]);
        }
    }

    /// <summary>Adds the haul, and puts out others until all fits again.</summary>
    private bool Push(HaulPlan plan, Haul haul)
    {
        plan.Add(haul);
        foreach (var use in haul.Uses)
        {
            while (plan.Free.Of(use) is var cells && cells.IndexOfAnyInRange(int.MinValue, -1) is var first and >= 0)
            {
                if (
                    Victim(
                        plan,
                        use.Resource,
                        use.First + first,
                        use.First + cells.LastIndexOfAnyInRange(int.MinValue, -1)
                    )
                    is not { } victim
                )
                {
                    return false;
                }

                plan.Remove(victim);
                if (victim.Demand != haul.Demand && rng.Chance(VictimGivesUpAllChance))
                {
                    GiveUp(plan, victim.Demand, MostGivenUp);
                }

                _waiting.Add(victim.Demand);
            }
        }

        return true;
    }

    /// <summary>
    /// A random user of the first overfull cell, and mostly one whose leaving clears the last as well. Never one of
    /// this chain.
    /// </summary>
    private Haul? Victim(HaulPlan plan, int resource, int first, int last)
    {
        Haul? victim = null;
        var highest = 0.0;
        var users = plan.Users(resource);
        budget.Work += users.Length / 2;
        foreach (var (haul, from, end) in users)
        {
            if (
                from <= first
                && first < end
                && rng.NextDouble() + (last < end ? 0.7 : 0) is var luck
                && luck > highest
                && !IsNew(plan, haul)
            )
            {
                victim = haul;
                highest = luck;
            }
        }

        return victim;
    }

    private static bool IsNew(HaulPlan plan, Haul haul)
    {
        foreach (var change in plan.Changes)
        {
            if (change.Haul == haul)
            {
                return true;
            }
        }

        return false;
    }
}
