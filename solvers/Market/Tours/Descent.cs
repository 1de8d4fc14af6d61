namespace FreightMarket.Solvers.Market.Tours;

/// <summary>
/// Makes the certificate's basic moves until none gains more than <paramref name="leastGain"/>. Among several depots, a
/// move may be a transfer.
/// </summary>
internal sealed class Descent(TourPlan plan, double leastGain, CancellationToken cancellation)
{
    /// <summary>Returns whether it changed the plan.</summary>
    public bool Run()
    {
        var changed = false;
        while (ImproveEveryDepot())
        {
            changed = true;
        }

        return changed;
    }

    private bool ImproveEveryDepot()
    {
        var changed = false;
        foreach (var depot in plan.Territory.Depots)
        {
            changed |= Improve(depot);
        }

        return changed;
    }

    /// <summary>Tries each kind of move once: insert a node, move a stop, cancel a tour, insert a pair.</summary>
    private bool Improve(Depot depot)
    {
        var changed = false;
        foreach (var node in plan.FreeNodesOf(depot))
        {
            changed |= Insert(node, [depot.Index], source: null);
        }

        var free = plan.FreeNodesOf(depot);
        foreach (var node in plan.ToursOf(depot).SelectMany(tour => tour.Stops).ToArray())
        {
            changed |= MoveStop(depot, node, free);
        }

        foreach (var tour in plan.ToursOf(depot).ToArray())
        {
            changed |= plan.Improve([tour], [], leastGain);
        }

        foreach (var tour in plan.ChoicesOf(depot))
        {
            changed |= InsertPair(tour);
        }

        return changed;
    }

    /// <summary>Moves a stop within or between tours, drops it or replaces it, whichever gains first.</summary>
    private bool MoveStop(Depot depot, int node, int[] free)
    {
        var tour = plan.ToursOf(depot).First(tour => tour.Stops.Contains(node));
        var stop = Array.IndexOf(tour.Stops, node);
        var removal = new Removal(tour, tour.Without(stop), tour.Removing(stop));
        var (leg, gain) = removal.Rest.BestInsertion(node, change => plan.Gain(depot, removal.Change + change));
        if (gain > leastGain && Make([tour], [removal.Rest.With(node, leg)]))
        {
            return true;
        }

        if (
            tour.Fits(removal.Change)
            && (Insert(node, plan.Territory.CompaniesThatKnow[node], removal) || Drop(removal))
        )
        {
            return true;
        }

        foreach (var other in free.Where(other => tour.MayReplace(stop, other) && plan.IsFree(other)))
        {
            var change = tour.Replacing(stop, other);
            if (
                tour.Fits(change)
                && plan.Gain(depot, change) > leastGain
                && Make([tour], [removal.Rest.With(other, stop)])
            )
            {
                return true;
            }
        }

        return false;
    }

    private bool Drop(Removal removal) =>
        plan.Gain(removal.Tour.Depot, removal.Change) > leastGain && Make([removal.Tour], [removal.Rest]);

    /// <summary>Puts a node in the best tour of the depots, if that gains. Its source is null if it is free.</summary>
    private bool Insert(int node, int[] depots, Removal? source)
    {
        cancellation.ThrowIfCancellationRequested();
        var removed = source?.Change ?? default;
        Tour? target = null;
        var bestLeg = 0;
        var bestGain = leastGain;
        var tours = depots.SelectMany(depot => plan.ChoicesOf(plan.Territory.Depots[depot]));
        foreach (var tour in tours.Where(tour => tour != source?.Tour))
        {
            var sourceDepot = source?.Tour.Depot ?? tour.Depot;
            var (leg, gain) = tour.BestInsertion(node, change => plan.Gain(tour.Depot, change, sourceDepot, removed));
            if (gain > bestGain)
            {
                target = tour;
                bestLeg = leg;
                bestGain = gain;
            }
        }

        if (target is null)
        {
            return false;
        }

        var longer = target.With(node, bestLeg);
        return source is null ? Make([target], [longer]) : Make([source.Tour, target], [source.Rest, longer]);
    }

    private bool InsertPair(Tour tour)
    {
        double Gain(TourChange change) => plan.Gain(tour.Depot, change);
        var insertion = new PairInsertion(tour, Gain, plan.UnitValue(tour.Depot), cancellation);
        return insertion.Best(plan.FreeNodesOf(tour.Depot), leastGain) is { } pair
            && Make([tour], [pair.ApplyTo(tour)]);
    }

    // Rounding on a huge leg can hide a small difference, so the move is judged again on whole tours.
    private bool Make(Tour[] before, Tour[] after) =>
        Array.TrueForAll(after, tour => tour.SpareMinutes >= 0) && plan.Improve(before, after, leastGain / 2);

    /// <summary>A tour, that tour without one stop, and the difference between them.</summary>
    private sealed record Removal(Tour Tour, Tour Rest, TourChange Change);
}
