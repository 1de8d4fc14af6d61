using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// Lagrange multipliers of the capacity cells, by the volume algorithm of Barahona and Anbil. They tell ants and local
/// search what a slot or a vehicle is worth to the other orders, and they prove a lower bound.
/// </summary>
internal sealed class LagrangianPrices(IntermodalProblem problem)
{
    private const int MostSteps = 3000;
    private const double Memory = 0.95;

    private readonly double[] _sums = new double[problem.Capacity.Length + 1];
    private double[] _prices = new double[problem.Capacity.Length];

    /// <summary>No plan costs less.</summary>
    public double Bound { get; private set; }

    /// <summary>Whether a truck and trailer can be worth taking for the pallets of one box.</summary>
    public bool PairMayUndercutOne { get; } =
        problem.Legs.Any(leg =>
            leg.Rigs[(int)BoxLoad.TwoTwenties]
                .Any(pair =>
                    !leg.Rigs[(int)BoxLoad.Twenty].Any(one => one.Fleets is [var truck] && truck == pair.Fleets[0])
                )
        );

    public double this[int cell] => _prices[cell];

    /// <summary>
    /// Raises the bound towards the cost of a known plan, until it stalls or that share of the budget is spent. It
    /// starts from the earlier prices if they prove more than none do.
    /// </summary>
    public void Settle(double known, WorkCounter work, double until, IReadOnlyList<ResourcePrice> earlier)
    {
        var slope = new double[_prices.Length];
        var direction = new double[_prices.Length];
        var best = Start(earlier, direction, work);
        var stride = 0.1;
        var stalls = 0;
        var trial = new double[best.Length];
        for (
            var step = 0;
            step < MostSteps && stride > 1e-4 && Bound < known * (1 - 1e-9) && work.Spent < until;
            step++
        )
        {
            var norm = 0.0;
            for (var cell = 0; cell < best.Length; cell++)
            {
                norm += direction[cell] > 0 || best[cell] > 0 ? direction[cell] * direction[cell] : 0;
            }

            if (norm < 1e-12)
            {
                break;
            }

            var length = stride * Math.Min(known - Bound, 0.05 * Bound + problem.TypicalCost) / norm;
            for (var cell = 0; cell < best.Length; cell++)
            {
                trial[cell] = Math.Max(0, best[cell] + (length * direction[cell]));
            }

            _prices = trial;
            var bound = Evaluate(slope, work);
            for (var cell = 0; cell < best.Length; cell++)
            {
                // The volume algorithm steps along a running average of the slopes, which zigzags less than the last
                // one.
                direction[cell] = (Memory * direction[cell]) + ((1 - Memory) * slope[cell]);
            }

            if (bound > Bound)
            {
                Bound = bound;
                (best, trial) = (trial, best);
                stride = Math.Min(2, stride * 1.1);
                stalls = 0;
            }
            else if (++stalls % 20 == 0)
            {
                stride *= 0.66;
            }
        }

        _prices = best;
        Evaluate(slope, work);
        foreach (var order in problem.Orders)
        {
            // The promising ways first, so that the others are seldom looked into.
            Way[] ranked =
            [
                .. order.Ways.OrderBy(way =>
                    Math.Min(way.LeastPricedCost[(int)BoxLoad.Forty], way.LeastPricedCost[(int)BoxLoad.TwoTwenties])
                ),
            ];
            ranked.CopyTo(order.Ways, 0);
        }
    }

    /// <summary>The prices above 0, in the scenario's terms.</summary>
    public IReadOnlyList<ResourcePrice> ByResource() => problem.Layout.PricesByResource(_prices);

    public double Of(CellRange use) => _sums[use.End] - _sums[use.First];

    private double[] Start(IReadOnlyList<ResourcePrice> earlier, double[] slope, WorkCounter work)
    {
        Bound = Evaluate(slope, work);
        if (earlier.Count > 0)
        {
            var none = _prices;
            _prices = problem.Layout.PricesByCell(earlier);
            if (Evaluate(slope, work) < Bound)
            {
                _prices = none;
            }

            Bound = Evaluate(slope, work);
        }

        return _prices;
    }

    /// <summary>
    /// Lets every demand choose freely at the prices. The slope is what they would use beyond the capacity.
    /// </summary>
    private double Evaluate(double[] slope, WorkCounter work)
    {
        PriceRigs();
        Array.Clear(slope);
        var bound = problem.Demands.Sum(demand =>
            demand.Hold is null ? Choose(demand, slope, work) : Keep(demand, slope)
        );
        var used = 0.0;
        for (var cell = 0; cell < slope.Length; cell++)
        {
            used += slope[cell];
            slope[cell] = used - problem.Capacity[cell];
            bound -= _prices[cell] * problem.Capacity[cell];
        }

        work.Add(slope.Length + problem.Rigs.Length + (problem.Legs.Length * 10L) + problem.Demands.Length);
        return bound;
    }

    private void PriceRigs()
    {
        for (var cell = 0; cell < _prices.Length; cell++)
        {
            _sums[cell + 1] = _sums[cell] + _prices[cell];
        }

        foreach (var rig in problem.Rigs)
        {
            rig.Price = Of(rig.PowerUnit) + Of(rig.Towed);
        }

        foreach (var leg in problem.Legs)
        {
            leg.FindCheapestRigs();
        }
    }

    private double Keep(OrderDemand rival, double[] slope)
    {
        var price = rival.Hold!.Uses.Sum(Of);
        if (price < rival.Penalty)
        {
            foreach (var use in rival.Hold.Uses)
            {
                Count(use, 1, slope);
            }
        }

        return Math.Min(price, rival.Penalty);
    }

    private double Choose(OrderDemand order, double[] slope, WorkCounter work)
    {
        var least = new[] { double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity };
        var ways = new Way[3];
        foreach (var way in order.Ways)
        {
            way.Reprice(Of(way.Slots(BoxLoad.Twenty)), Of(way.Slots(BoxLoad.Forty)));
            for (var load = BoxLoad.Forty; load <= BoxLoad.TwoTwenties; load++)
            {
                var cost = way.LeastPricedCost[(int)load];
                if (cost < least[(int)load])
                {
                    least[(int)load] = cost;
                    ways[(int)load] = way;
                }
            }
        }

        work.Add((order.Ways.Length * 20L) + order.MostBoxes);
        var costs = LoadCosts.Of(least);
        var set = BoxSet.Cheapest(problem.Section, order, order.Pallets, costs, exactly: true);
        var pairs = costs.PairsPay ? set.Boxes20 / 2 : 0;
        Count(ways[(int)BoxLoad.Forty], BoxLoad.Forty, set.Boxes40, slope);
        Count(ways[(int)BoxLoad.TwoTwenties], BoxLoad.TwoTwenties, pairs, slope);
        Count(ways[(int)BoxLoad.Twenty], BoxLoad.Twenty, set.Boxes20 - (2 * pairs), slope);
        return set.Cost;
    }

    private static void Count(Way way, BoxLoad load, int hauls, double[] slope)
    {
        if (hauls > 0)
        {
            Count(way.Slots(load), hauls * Way.Boxes(load), slope);
            foreach (var (rig, count) in way.Legs.Select(leg => leg.Cheapest(load)))
            {
                Count(rig!.PowerUnit, hauls * count, slope);
                Count(rig.Towed, hauls * count, slope);
            }
        }
    }

    // As differences from cell to cell, which Evaluate adds up.
    private static void Count(CellRange use, int times, double[] slope)
    {
        if (use.Count > 0)
        {
            slope[use.First] += times;
            if (use.End < slope.Length)
            {
                slope[use.End] -= times;
            }
        }
    }
}
