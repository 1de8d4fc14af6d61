namespace FreightMarket.Solvers.Market.Tours;

/// <summary>
/// Makes basic moves until none gains more than <paramref name="leastGain"/>. Among several depots, a move may be a
/// transfer.
/// </summary>
internal sealed class Descent(TourPlan plan, double leastGain, CancellationToken cancellation)
{
    /// <summary>Whether it changed the plan.</summary>
    public bool Run()
    {
        var passes = 0;
        while (plan.Territory.Depots.Aggregate(false, (changed, depot) => Pass(depot) || changed))
        {
            passes++;
        }

        return passes > 0;
    }

    private bool Pass(Depot depot)
    {
        var free = plan.FreeNodesOf(depot);
        var moves = free.Count(node => Place(node, [depot.Index], default, []));
        free = plan.FreeNodesOf(depot);
        moves += plan.RoutesOf(depot)
            .SelectMany(route => route.Stops)
            .ToArray()
            .Count(node => MoveStop(depot, node, free));
        moves += plan.RoutesOf(depot).ToArray().Count(route => plan.Improve([route], [], leastGain));
        return moves + plan.ChoicesOf(depot).Count(InsertPair) > 0;
    }

    private bool MoveStop(Depot depot, int node, int[] free)
    {
        var route = plan.RoutesOf(depot).First(route => route.Stops.Contains(node));
        var stop = Array.IndexOf(route.Stops, node);
        var rest = route.Without(stop);
        var removal = route.Removing(stop);
        if (
            rest.BestInsertion(node, change => plan.Gain(removal + change)) is (var leg and >= 0, var gain)
            && gain > leastGain
            && Make([route], [rest.With(node, leg)])
        )
        {
            return true;
        }

        if (
            route.Fits(removal)
            && (
                Place(node, plan.Territory.Knowers[node], removal, [route], rest)
                || (plan.Gain(removal) > leastGain && Make([route], [rest]))
            )
        )
        {
            return true;
        }

        return Array.Exists(free, other =>
            plan.IsFree(other)
            && route.Replacing(stop, other) is var change
            && route.Fits(change)
            && plan.Gain(change) > leastGain
            && Make([route], [rest.With(other, stop)])
        );
    }

    /// <summary>Puts the node in the best tour other than the one that it leaves, if that gains.</summary>
    private bool Place(int node, int[] depots, TourChange removal, Tour[] left, params Tour[] rest)
    {
        cancellation.ThrowIfCancellationRequested();
        var best = (Route: (Tour?)null, Leg: 0, Gain: leastGain);
        foreach (
            var route in depots
                .SelectMany(depot => plan.ChoicesOf(plan.Territory.Depots[depot]))
                .Where(route => !left.Contains(route))
        )
        {
            var (leg, gain) = route.BestInsertion(node, change => plan.Gain(removal + change));
            best = gain > best.Gain ? (route, leg, gain) : best;
        }

        return best.Route is { } target && Make([.. left, target], [.. rest, target.With(node, best.Leg)]);
    }

    private bool InsertPair(Tour route) =>
        new PairInsertion(route, plan.Gain, plan.Demand.Marginal(plan.Supply), cancellation).Best(
            plan.FreeNodesOf(route.Depot),
            leastGain
        )
            is { } pair
        && Make([route], [pair.ApplyTo(route)]);

    // A huge leg can swamp a difference in rounding, so the move is judged again on whole tours.
    private bool Make(Tour[] before, Tour[] after) =>
        Array.TrueForAll(after, route => route.SpareMinutes >= 0) && plan.Improve(before, after, leastGain / 2);
}
