using FreightMarket.Model.Market;

namespace FreightMarket.UnitTests.Market;

/// <summary>What a tour can carry at most, what a unit costs its company, and what driving it costs.</summary>
internal sealed record TourTerms(double Supply, double CostPerUnit, double Cost);

/// <summary>
/// A firm's profit from fixed tours, straight from its definition. It shares no formula with the solvers or the
/// checker.
/// </summary>
internal sealed class FirmAccount(MarketSection market, IEnumerable<TourTerms> tours)
{
    private readonly TourTerms[] _tours = [.. tours.OrderBy(tour => tour.CostPerUnit)];

    /// <summary>It fills its cheapest tours first.</summary>
    public double Profit(double quantity, double others)
    {
        var profit = (market.BenefitPerUnit - (market.PriceSlope * (quantity + others))) * quantity;
        var left = quantity;
        foreach (var tour in _tours)
        {
            var carried = Math.Min(left, tour.Supply);
            profit -= tour.Cost + (carried * tour.CostPerUnit);
            left -= carried;
        }

        return profit;
    }

    /// <summary>Profit is a parabola within each tour's supply, so the best is at an end or a vertex of one.</summary>
    public double BestQuantity(double others)
    {
        List<double> candidates = [0];
        var cheaper = 0.0;
        foreach (var tour in _tours)
        {
            if (market.PriceSlope > 0)
            {
                var vertex = (((market.BenefitPerUnit - tour.CostPerUnit) / market.PriceSlope) - others) / 2;
                candidates.Add(Math.Clamp(vertex, cheaper, cheaper + tour.Supply));
            }

            cheaper += tour.Supply;
            candidates.Add(cheaper);
        }

        return candidates.MaxBy(quantity => Profit(quantity, others));
    }
}
