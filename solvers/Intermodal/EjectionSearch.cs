namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// Ejection chains under simulated annealing. An order gives up some hauls and takes its best one, even if another
/// order has that slot or vehicle. The orders that it ejects do the same, or take what is free.
/// </summary>
internal sealed class EjectionSearch(IntermodalProblem problem, Dispatcher dispatcher, Rng rng, WorkCounter work)
{
    /// <summary>The temperature at which every search ends.</summary>
    public const double Cold = 0.001;

    /// <summary>The temperature at which annealing starts where the plan is close to its bound.</summary>
    public const double Hot = 0.015;

    /// <summary>
    /// While it is hotter than that, a move also pays up to this share of the prices of what it takes. So a plan that
    /// leaves the scarce cells to others looks better, before those others have found them.
    /// </summary>
    private const double PriceShare = 0.6;

    private const double PickUnservedChance = 0.2;
    private const int PicksForUnserved = 30;
    private const int MostGivenUp = 6;
    private const double GiveUpAllChance = 0.5;
    private const double VictimGivesUpAllChance = 0.2;
    private const double PushOnChance = 0.5;
    private const double IgnorePricesChance = 0.3;

    /// <summary>
    /// The most noise when pushing others out, as a share of a typical haul's cost. Taking what is free gets this share
    /// of that noise.
    /// </summary>
    private const double NoiseShare = 0.2;
    private const int MovesPerTemperature = 32;

    private readonly CapacityCells _fullCapacity = new(problem.Capacity);
    private readonly List<OrderDemand> _waiting = [];
    private readonly OrderDemand[] _orders =
    [
        .. problem.Orders.Where(order => order.Ways.Length > 0 && order.Pallets > 0),
    ];

    /// <summary>
    /// Cools from the given temperature, a share of a typical haul's cost, until that share of the budget is spent.
    /// From 0, it is a descent.
    /// </summary>
    public HaulPlan Improve(HaulPlan plan, double heat, double until, double goodEnough)
    {
        Haul[][] best = [.. problem.Demands.Select(demand => plan.Of(demand).ToArray())];
        var changed = new HashSet<OrderDemand>();
        var aboveBest = 0.0;
        var start = work.Spent;
        for (
            var spent = start;
            spent < until && _orders.Length > 0 && plan.Cost - aboveBest > goodEnough;
            spent = work.Spent
        )
        {
            var progress = (spent - start) / (until - start);
            var temperature = problem.TypicalCost * heat * Math.Pow(Math.Min(1, Cold / heat), progress);
            var priceShare = heat > Hot ? PriceShare * (1 - (Hot / heat)) * Math.Max(0, 1 - (progress / 0.8)) : 0;
            for (var move = 0; move < MovesPerTemperature; move++)
            {
                var demand = Pick(plan);
                GiveUp(plan, demand, rng.Chance(GiveUpAllChance) ? MostGivenUp : 1);
                if (!Chain(plan, demand) || Felt(plan, priceShare) > -temperature * Math.Log(1 - rng.NextDouble()))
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
        work.Add(20);
        var pushes = rng.Chance(0.9);
        for (var next = 0; next < _waiting.Count; next++)
        {
            var demand = _waiting[next];
            for (; pushes; pushes = rng.Chance(PushOnChance / 2))
            {
                dispatcher.Foresight = rng.Chance(0.2) ? rng.NextDouble() : 1;
                dispatcher.Noise = noise;
                if (dispatcher.Next(demand, plan.Left(demand), _fullCapacity) is { } haul && !Push(plan, haul))
                {
                    return false;
                }
            }

            dispatcher.Foresight = foresight;
            dispatcher.Noise = noise * NoiseShare;
            dispatcher.Fill(plan, demand);
            pushes = next < 8 && rng.Chance(PushOnChance);
        }

        work.Add(20L * plan.Changes.Length);
        return true;
    }

    /// <summary>Any demand, but more often an order that has pallets left.</summary>
    private OrderDemand Pick(HaulPlan plan)
    {
        if (rng.Chance(0.1))
        {
            return rng.Pick(problem.Demands);
        }

        var order = rng.Pick(_orders);
        for (var tries = rng.Chance(PickUnservedChance) ? PicksForUnserved : 0; tries > 0; tries--)
        {
            order = plan.Left(order) > 0 ? order : rng.Pick(_orders);
        }

        return order;
    }

    /// <summary>What the move adds to the cost, with a share of the prices of what it takes and gives back.</summary>
    private double Felt(HaulPlan plan, double priceShare)
    {
        var change = plan.Change;
        foreach (var (haul, added) in priceShare > 0 ? plan.Changes : [])
        {
            change += (added ? priceShare : -priceShare) * dispatcher.PriceOf(haul);
        }

        return change;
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
            while (true)
            {
                var cells = plan.Free.Of(use);
                var firstOverfull = cells.IndexOfAnyInRange(int.MinValue, -1);
                if (firstOverfull < 0)
                {
                    break;
                }

                var lastOverfull = cells.LastIndexOfAnyInRange(int.MinValue, -1);
                var victim = Victim(plan, use.Resource, use.First + firstOverfull, use.First + lastOverfull);
                if (victim is null)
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
        work.Add(users.Length / 2);
        foreach (var (haul, from, end) in users)
        {
            if (first < from || end <= first)
            {
                continue;
            }

            var luck = rng.NextDouble() + (last < end ? 0.7 : 0);
            if (luck > highest && !IsNew(plan, haul))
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
