using FreightMarket.Model.Market.Bidding;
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

    /// <summary>Returns the company that serves each node.</summary>
    public int[] Holders(MarketInput input)
    {
        var holders = MarketState.NoHolders(input);
        foreach (var (company, tours) in Tours.Index())
        {
            foreach (var node in tours.SelectMany(stops => stops))
            {
                holders[node] = company;
            }
        }

        return holders;
    }

    /// <summary>The planner sells as one firm of all the companies would, and nobody pays anybody.</summary>
    public MarketFigures Figures(Territory territory, MarketInput input)
    {
        var everyone = new FirmEntry([.. territory.Depots.Select(depot => depot.Index)], Bargains: false);
        var statement = new FirmStatement(Array.ConvertAll(territory.Depots, ToTourPlan(territory).StatementOf));
        return MarketFigures.Of(input, [everyone], [statement]);
    }

    /// <summary>The tours of one firm's companies.</summary>
    public Disclosure DisclosureOf(int[] firm) =>
        new([.. firm.Select(company => new CompanyDisclosure(Tours[company]))]);
}
