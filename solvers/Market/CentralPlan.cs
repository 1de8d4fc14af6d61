using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>The central planner's plan: the stops of each tour of each company.</summary>
internal sealed record CentralPlan(int[][][] Tours)
{
    public static CentralPlan Empty(Territory territory) =>
        new([.. territory.Depots.Select(_ => Array.Empty<int[]>())]);

    public static CentralPlan Of(TourPlan plan) =>
        new([.. plan.Territory.Depots.Select(depot => plan.ToursOf(depot).Select(tour => tour.Stops).ToArray())]);

    public TourPlan ToTourPlan(Territory territory)
    {
        var tours = territory.Depots.SelectMany(depot =>
            Tours[depot.Index].Select(stops => new Tour(territory, depot, stops))
        );
        return new TourPlan(territory, new ResidualDemand(territory.Terms, 0), tours, []);
    }

    /// <summary>The planner sells as a monopolist would, and every company holds back the same share.</summary>
    public MarketFigures Figures(Territory territory)
    {
        var plan = ToTourPlan(territory);
        var share = plan.Quantity < plan.Supply ? plan.Quantity / plan.Supply : 1;
        var quantities = Array.ConvertAll(territory.Depots, depot =>
            share * plan.ToursOf(depot).Sum(tour => tour.Total.Supply)
        );
        var costs = territory.Depots.Select(depot => plan.ToursOf(depot).Sum(tour => tour.Total.Cost));
        var price = territory.Terms.BenefitPerUnit - (territory.Terms.PriceSlope * quantities.Sum());
        return new MarketFigures(
            price,
            quantities,
            [.. quantities.Zip(costs, (quantity, cost) => (price * quantity) - cost)]
        );
    }
}
