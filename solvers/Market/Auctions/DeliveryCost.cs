using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// The auction bid of Thorson and Holguín-Veras: a fee for each stop that supplies the node or receives its freight, a
/// rate on the travel time of that part of the tour, and a rate on the freight. What was loaded last is delivered
/// first.
/// </summary>
internal static class DeliveryCost
{
    private const double Negligible = 1e-9;

    /// <summary>
    /// Returns a bid for each stop. A stop that moves no freight bids <see cref="Limits.Magnitude"/>, the highest
    /// amount.
    /// </summary>
    public static double[] Of(Tour tour, MarketSection terms)
    {
        var amounts = tour.Amounts();
        List<int>[] partners = [.. amounts.Select(_ => new List<int>())];
        var onBoard = new Stack<(int Stop, double Units)>();
        foreach (var (stop, (pickup, delivery)) in amounts.Index())
        {
            var due = delivery;
            while (due > Negligible && onBoard.TryPop(out var load))
            {
                partners[stop].Add(load.Stop);
                partners[load.Stop].Add(stop);
                if (load.Units - due > Negligible)
                {
                    onBoard.Push(load with { Units = load.Units - due });
                }

                due -= load.Units;
            }

            if (pickup > Negligible)
            {
                onBoard.Push((stop, pickup));
            }
        }

        return
        [
            .. amounts.Select(
                (amount, stop) => Bid(tour, terms, stop, partners[stop], amount.Pickup + amount.Delivery)
            ),
        ];
    }

    private static double Bid(Tour tour, MarketSection terms, int stop, List<int> partners, double freight)
    {
        if (partners.Count == 0)
        {
            return Limits.Magnitude;
        }

        var first = Math.Min(stop, partners.Min());
        var last = Math.Max(stop, partners.Max());
        var hours = Enumerable.Range(first + 1, last - first).Sum(leg => tour.Leg(leg).Minutes) / 60;
        return (terms.BidPerStop * partners.Count)
            + ((terms.BidPerHour ?? terms.Companies[tour.Depot.Index].CostPerHour ?? terms.CostPerHour) * hours)
            + (terms.BidPerUnit * freight);
    }
}
