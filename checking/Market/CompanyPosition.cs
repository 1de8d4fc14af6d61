using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>One company's tours and quantity in a result, and what a change to them would gain it.</summary>
internal sealed class CompanyPosition
{
    private readonly MarketSection _market;
    private readonly double _mostQuantity;

    public CompanyPosition(
        MarketIndex map,
        int company,
        IReadOnlyList<int[]> tours,
        double quantity,
        double marketQuantity
    )
    {
        _market = map.Market;
        Quantity = quantity;
        Others = marketQuantity - quantity;

        // Idle vehicles are all alike, so one empty tour stands for them.
        var idle = tours.Count < _market.Companies[company].Vehicles ? new int[][] { [] } : [];
        Tours = [.. tours.Concat(idle).Select(stops => new Itinerary(map, company, stops))];
        _mostQuantity = Tours.Sum(tour => tour.MostQuantity);
    }

    public IReadOnlyList<Itinerary> Tours { get; }

    public double Quantity { get; }

    /// <summary>The other companies' quantity.</summary>
    public double Others { get; }

    /// <summary>No unit more that its tours could carry earns more than this.</summary>
    public double MarginalRevenue =>
        Math.Max(0, _market.BenefitPerUnit - (_market.PriceSlope * (Others + (2 * _mostQuantity))));

    /// <summary>The quantity that it would choose after the change.</summary>
    public double BestQuantity(TourDifference change, double others)
    {
        var most = _mostQuantity + change.Quantity;
        return _market.PriceSlope > 0
            ? Math.Max(0, Math.Min(most, ((_market.BenefitPerUnit / _market.PriceSlope) - others) / 2))
            : most;
    }

    public double Gain(TourDifference change) => Gain(change, Others);

    public double Gain(TourDifference change, double others) =>
        Revenue(BestQuantity(change, others), others) - Revenue(Quantity, others) - change.Cost;

    /// <summary>The gain from the node's best insertion in any tour, or minus infinity where it fits nowhere.</summary>
    public double InsertionGain(int node, double others) =>
        Tours.Aggregate(double.NegativeInfinity, (best, tour) =>
            Math.Max(best, InsertionGain(tour, node, default, others))
        );

    /// <summary>The same in one tour, on top of a change already made.</summary>
    public double InsertionGain(Itinerary tour, int node, TourDifference made, double others)
    {
        var best = double.NegativeInfinity;
        for (var leg = 0; leg < tour.LegCount; leg++)
        {
            var insertion = tour.Inserting(node, leg);
            if (tour.Allows(insertion.Minutes))
            {
                best = Math.Max(best, Gain(made + insertion, others));
            }
        }

        return best;
    }

    private double Revenue(double quantity, double others) =>
        (_market.BenefitPerUnit - (_market.PriceSlope * (others + quantity))) * quantity;
}
