namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// The greedy configuration heuristic: the cheapest vehicles that are to be had for a load, and the boxes that an order
/// still needs.
/// </summary>
internal sealed class Dispatcher(IntermodalProblem problem, LagrangianPrices prices, Rng rng, WorkCounter work)
{
    /// <summary>A haul has several rigs, so each gets only this share of the noise.</summary>
    private const double RigNoise = 0.3;

    /// <summary>How much the prices of slots and equipment count beside their cost, from 0 to 1.</summary>
    public double Foresight { get; set; }

    /// <summary>Up to this much is added at random to each way and rig.</summary>
    public double Noise { get; set; }

    /// <summary>A dispatcher for use outside a search: it has no prices, no noise and no limit on its work.</summary>
    public static Dispatcher ByCostAlone(IntermodalProblem problem) =>
        new(problem, new LagrangianPrices(problem), new Rng(0), WorkCounter.Unlimited());

    /// <summary>What the haul's slots and equipment are worth to others.</summary>
    public double PriceOf(Haul haul)
    {
        var price = 0.0;
        foreach (var use in haul.Uses)
        {
            price += prices.Of(use);
        }

        return price;
    }

    /// <summary>Adds hauls that fit for as long as they pay.</summary>
    public void Fill(HaulPlan plan, OrderDemand demand)
    {
        while (Next(demand, plan.Left(demand), plan.Free) is { } haul)
        {
            plan.Add(haul);
        }
    }

    /// <summary>One haul of the best box set for the pallets, within the given capacity; null if none pays.</summary>
    public Haul? Next(OrderDemand demand, double pallets, CapacityCells free)
    {
        if (pallets <= 0 || demand.Hold is not null)
        {
            return pallets > 0 && free.Has(demand.Hold!.Uses) ? demand.Hold : null;
        }

        var forty = Best(demand, BoxLoad.Forty, free);
        var twenty = Best(demand, BoxLoad.Twenty, free);
        var pair =
            pallets > problem.Section.PalletsPer20 || twenty.Way is null || prices.PairMayUndercutOne
                ? Best(demand, BoxLoad.TwoTwenties, free)
                : HaulOption.None;
        var costs = new LoadCosts(forty.Score, twenty.Score, pair.Score);
        var set = BoxSet.Cheapest(problem.Section, demand, pallets, costs);
        work.Add(20);
        if (set.Boxes40 > 0 && (set.Boxes20 == 0 || rng.Chance(0.7)))
        {
            return problem.HaulOf(demand, BoxLoad.Forty, forty.Way!, forty.RigSet);
        }

        if (set.Boxes20 == 0)
        {
            return null;
        }

        return set.Boxes20 > 1 && costs.PairsPay
            ? problem.HaulOf(demand, BoxLoad.TwoTwenties, pair.Way!, pair.RigSet)
            : problem.HaulOf(demand, BoxLoad.Twenty, twenty.Way!, twenty.RigSet);
    }

    /// <summary>The best haul of a load on one way, with or without a look at its slots.</summary>
    public HaulOption On(Way way, BoxLoad load, CapacityCells free, bool needsSlots = true)
    {
        var option = new HaulOption { Way = way, Score = way.SlotCost(load) };
        if (way.Train is not null && needsSlots)
        {
            var slots = way.Slots(load).First;
            if (free[slots] < Way.Boxes(load))
            {
                return HaulOption.None;
            }

            option.Score += Foresight * Way.Boxes(load) * prices[slots];
        }

        var legs = way.Legs;
        for (var index = 0; index < legs.Length; index++)
        {
            var score = Pick(legs[index].Rigs[(int)load], free, out option.RigSet[2 * index]);
            if (load == BoxLoad.TwoTwenties && way.Train is not null)
            {
                score = SplitIfBetter(
                    legs[index].Rigs[(int)BoxLoad.Twenty],
                    free,
                    score,
                    ref option.RigSet[2 * index],
                    ref option.RigSet[(2 * index) + 1]
                );
            }

            option.Score += score;
            if (double.IsInfinity(score))
            {
                return HaulOption.None;
            }
        }

        // Two boxes that share no vehicle are two hauls.
        return option.RigSet[1] is not null && option.RigSet[3] is not null ? HaulOption.None : option;
    }

    private HaulOption Best(OrderDemand order, BoxLoad load, CapacityCells free)
    {
        var best = HaulOption.None;
        work.Add(order.Ways.Length);
        foreach (var way in order.Ways)
        {
            var leastCost = way.LeastCost[(int)load];
            var noise = Noise * rng.NextDouble();
            if (leastCost + (Foresight * (way.LeastPricedCost[(int)load] - leastCost)) + noise < best.Score)
            {
                var option = On(way, load, free);
                if (option.Score + noise < best.Score)
                {
                    best = option;
                    best.Score += noise;
                }
            }
        }

        return best;
    }

    private double SplitIfBetter(Rig[] singles, CapacityCells free, double together, ref Rig? first, ref Rig? second)
    {
        if (singles.Length == 0 || 2 * singles[0].Cost >= together)
        {
            return together;
        }

        var apart = Pick(singles, free, out var one);
        if (one is null || 2 * apart >= together)
        {
            return together;
        }

        free.Change(one, -1);
        apart += Pick(singles, free, out var other);
        free.Change(one, 1);
        second = null;
        if (apart < together)
        {
            first = one;
            second = other;
        }

        return Math.Min(apart, together);
    }

    private double Pick(Rig[] rigs, CapacityCells free, out Rig? best)
    {
        var least = double.PositiveInfinity;
        var steps = 0;
        best = null;
        foreach (var rig in rigs)
        {
            if (rig.Cost >= least)
            {
                break;
            }

            var score = rig.Cost + (Foresight * rig.Price) + (Noise * RigNoise * rng.NextDouble());
            steps++;
            if (score < least)
            {
                steps += 2;
                if (free.Has(rig))
                {
                    least = score;
                    best = rig;
                }
            }
        }

        work.Add(steps);
        return least;
    }
}
