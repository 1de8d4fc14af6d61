using FreightMarket.Solvers.Market.Tours;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// Exchanges nodes of equal freight between one company's tours, where one tour gains and the other does not lose.
/// </summary>
internal static class NodeExchange
{
    public static void Run(Tour[] routes, double price, CancellationToken cancellation)
    {
        var exchanged = true;
        while (exchanged)
        {
            exchanged = false;
            for (var one = 0; one < routes.Length; one++)
            {
                for (var other = one + 1; other < routes.Length; other++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    while (
                        Exchange(routes[one], routes[other], change => (price * change.Supply) - change.Cost)
                            is var (first, second)
                    )
                    {
                        (routes[one], routes[other], exchanged) = (first, second, true);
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

    private static Tour? NoWorse(Tour route, int stop, int node, Func<TourChange, double> profit)
    {
        var rest = route.Without(stop);
        var (leg, gain) = rest.BestInsertion(node, profit);
        return
            leg >= 0
            && profit(rest.Total) + gain >= profit(route.Total) - 1e-9
            && rest.With(node, leg) is { SpareMinutes: >= 0 } next
            ? next
            : null;
    }
}
