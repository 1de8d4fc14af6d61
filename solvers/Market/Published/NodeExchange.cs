using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// Exchanges nodes of equal freight between one company's tours, where one tour gains and the other does not lose.
/// </summary>
internal static class NodeExchange
{
    public static void Run(Tour[] tours, double price, CancellationToken cancellation)
    {
        double Profit(TourChange change) => (price * change.Supply) - change.Cost;
        var exchanged = true;
        while (exchanged)
        {
            exchanged = false;
            for (var one = 0; one < tours.Length; one++)
            {
                for (var other = one + 1; other < tours.Length; other++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    while (Exchange(tours[one], tours[other], Profit) is var (first, second))
                    {
                        tours[one] = first;
                        tours[other] = second;
                        exchanged = true;
                    }
                }
            }
        }
    }

    private static (Tour, Tour)? Exchange(Tour one, Tour other, Func<TourChange, double> profit)
    {
        var territory = one.Territory;
        foreach (var (stop, node) in one.Stops.Index())
        {
            foreach (var (otherStop, twin) in other.Stops.Index())
            {
                if (
                    territory.Production[node] == territory.Production[twin]
                    && territory.Attraction[node] == territory.Attraction[twin]
                    && NoWorse(one, stop, twin, profit) is { } first
                    && NoWorse(other, otherStop, node, profit) is { } second
                    && profit(first.Total + second.Total)
                        > profit(one.Total + other.Total) + Gains.Least(0, profit(one.Total + other.Total))
                )
                {
                    return (first, second);
                }
            }
        }

        return null;
    }

    /// <summary>Returns the tour with the node in place of a stop, or null if it earns less or overruns.</summary>
    private static Tour? NoWorse(Tour tour, int stop, int node, Func<TourChange, double> profit)
    {
        var rest = tour.Without(stop);
        var (leg, gain) = rest.BestInsertion(node, profit);
        if (leg < 0 || profit(rest.Total) + gain < profit(tour.Total) - 1e-9)
        {
            return null;
        }

        var exchanged = rest.With(node, leg);
        return exchanged.SpareMinutes >= 0 ? exchanged : null;
    }
}
