using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>One company's tours and quantity in a result, and what a change to them would gain it.</summary>
internal sealed class CompanyPosition
{
    private readonly MarketSection _market;
    private readonly double _mostQuantity;

    public CompanyPosition(
        MarketIndex index,
        int company,
        IReadOnlyList<int[]> tours,
        double quantity,
        double marketQuantity
    )
    {
        _market = index.Market;
        Quantity = quantity;
        OthersQuantity = marketQuantity - quantity;

        List<Itinerary> itineraries = [.. tours.Select(stops => new Itinerary(index, company, stops))];
        if (tours.Count < _market.Companies[company].Vehicles)
        {
            // Idle vehicles are all alike, so one empty tour stands for them.
            itineraries.Add(new Itinerary(index, company, []));
        }

        Tours = itineraries;
        _mostQuantity = Tours.Sum(tour => tour.MostQuantity);
    }

    public IReadOnlyList<Itinerary> Tours { get; }

    public double Quantity { get; }

    /// <summary>The other companies' quantity.</summary>
    public double OthersQuantity { get; }

    /// <summary>An upper bound on the revenue of each further unit that its tours could carry.</summary>
    public double MarginalRevenue =>
        Math.Max(0, _market.BenefitPerUnit - (_market.PriceSlope * (OthersQuantity + (2 * _mostQuantity))));

    /// <summary>The quantity that it would choose after the change.</summary>
    public double BestQuantity(TourDifference change, double othersQuantity)
    {
        var most = _mostQuantity + change.Quantity;
        return _market.PriceSlope > 0
            ? Math.Max(0, Math.Min(most, ((_market.BenefitPerUnit / _market.PriceSlope) - othersQuantity) / 2))
            : most;
    }

    /// <summary>The profit that a change adds, once the company has chosen its best quantity again.</summary>
    public double Gain(TourDifference change) => Gain(change, OthersQuantity);

    public double Gain(TourDifference change, double othersQuantity) =>
        Revenue(BestQuantity(change, othersQuantity), othersQuantity) - Revenue(Quantity, othersQuantity) - change.Cost;

    /// <summary>The gain from the node's best insertion in any tour, or minus infinity where it fits nowhere.</summary>
    public double InsertionGain(int node, double othersQuantity) =>
        Tours.Aggregate(double.NegativeInfinity, (best, tour) =>
            Math.Max(best, InsertionGain(tour, node, default, othersQuantity))
        );

    /// <summary>The gain from the node's best insertion in one tour, on top of a change already made.</summary>
    public double InsertionGain(Itinerary tour, int node, TourDifference made, double othersQuantity)
    {
        var best = double.NegativeInfinity;
        for (var leg = 0; leg < tour.LegCount; leg++)
        {
            var insertion = tour.Inserting(node, leg);
            if (tour.Allows(insertion.Minutes))
            {
                best = Math.Max(best, Gain(made + insertion, othersQuantity));
            }
        }

        return best;
    }

    private double Revenue(double quantity, double othersQuantity) =>
        (_market.BenefitPerUnit - (_market.PriceSlope * (othersQuantity + quantity))) * quantity;
}
