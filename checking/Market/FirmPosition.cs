using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>A firm's best quantity after a change to its tours, and the profit that both add.</summary>
internal readonly record struct FirmReply(double Quantity, double Gain);

/// <summary>One firm's tours and quantity in a result, and what a change to them would gain it.</summary>
internal sealed class FirmPosition
{
    private readonly MarketSection _market;

    // The most that its tours can carry at each cost a unit, the cheapest first.
    private readonly (double UnitCost, double Most)[] _supplies;
    private readonly double _costOfUnits;

    /// <summary>The tours are those of the firm's companies, by company. None is empty.</summary>
    public FirmPosition(MarketIndex index, int firm, ILookup<int, MarketTour> tours, double marketQuantity)
    {
        _market = index.Market;
        List<Itinerary> itineraries = [];
        foreach (var company in index.Firms[firm])
        {
            foreach (var tour in tours[company])
            {
                int[] stops = [.. tour.Stops.Select(stop => index.FindNode(stop.Node)!.Value)];
                itineraries.Add(new Itinerary(index, company, stops));
                Quantity += tour.Quantity();
                _costOfUnits += index.CostPerUnit(company) * tour.Quantity();
            }

            if (tours[company].Count() < _market.Companies[company].Vehicles)
            {
                // A company's idle vehicles are all alike, so one empty tour stands for them.
                itineraries.Add(new Itinerary(index, company, []));
            }
        }

        Tours = itineraries;
        OthersQuantity = marketQuantity - Quantity;
        var byCost = Tours.GroupBy(tour => tour.CostPerUnit).OrderBy(alike => alike.Key);
        _supplies = [.. byCost.Select(alike => (alike.Key, alike.Sum(tour => tour.MostQuantity)))];
        Unchanged = Reply(OthersQuantity, default);
    }

    public IReadOnlyList<Itinerary> Tours { get; }

    public double Quantity { get; }

    /// <summary>The other firms' quantity.</summary>
    public double OthersQuantity { get; }

    /// <summary>Its reply if it keeps its tours, and only chooses its amounts again.</summary>
    public FirmReply Unchanged { get; }

    /// <summary>An upper bound on what each further unit that this tour could carry would add to the profit.</summary>
    public double MarginalProfit(Itinerary tour) =>
        Math.Max(0, Price(OthersQuantity + (2 * Unchanged.Quantity)) - tour.CostPerUnit);

    /// <summary>The profit that changes to one or two tours add, at the firm's best quantity after them.</summary>
    public double Gain(TourEdit first, TourEdit second = default) => Reply(OthersQuantity, first, second).Gain;

    /// <summary>
    /// The firm carries its cheapest units first, for as long as one more adds to its profit. The gain is over what
    /// its present tours and amounts would earn beside the same <paramref name="othersQuantity"/>.
    /// </summary>
    public FirmReply Reply(double othersQuantity, TourEdit first, TourEdit second = default)
    {
        var quantity = 0.0;
        var costOfUnits = 0.0;
        foreach (var (unitCost, most) in _supplies)
        {
            var supply = most + first.QuantityAt(unitCost) + second.QuantityAt(unitCost);
            var carried = Math.Max(0, Math.Min(supply, MostWorthCarrying(unitCost, othersQuantity) - quantity));
            quantity += carried;
            costOfUnits += unitCost * carried;
        }

        var revenue = (Price(othersQuantity + quantity) * quantity) - (Price(othersQuantity + Quantity) * Quantity);
        var cost = costOfUnits - _costOfUnits + first.Difference.Cost + second.Difference.Cost;
        return new FirmReply(quantity, revenue - cost);
    }

    /// <summary>The gain from the node's best insertion in any tour, or minus infinity where it fits nowhere.</summary>
    public double InsertionGain(int node) =>
        Tours.Aggregate(double.NegativeInfinity, (best, tour) => Math.Max(best, InsertionGain(tour, node, default)));

    /// <summary>The gain from the node's best insertion in one tour, on top of a change already made.</summary>
    public double InsertionGain(Itinerary tour, int node, TourEdit made)
    {
        var best = double.NegativeInfinity;
        foreach (var insertion in tour.Insertions(node))
        {
            best = Math.Max(best, Gain(made, insertion));
        }

        return best;
    }

    /// <summary>The firm's quantity at which the marginal revenue has fallen to this cost.</summary>
    private double MostWorthCarrying(double unitCost, double othersQuantity)
    {
        var margin = Price(othersQuantity) - unitCost;
        if (_market.PriceSlope > 0)
        {
            return margin / (2 * _market.PriceSlope);
        }

        return margin >= 0 ? double.PositiveInfinity : 0;
    }

    private double Price(double marketQuantity) => _market.BenefitPerUnit - (_market.PriceSlope * marketQuantity);
}
