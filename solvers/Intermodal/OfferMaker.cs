using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A forwarder's answer to posted prices. For each order it offers the ways that are nearly the cheapest at those
/// prices, and keeps the others to itself.
/// </summary>
internal sealed class OfferMaker(ForwarderSlice slice, OfferCall call)
{
    /// <summary>A way is offered if a load costs at most this share more on it than on the best way.</summary>
    private const double Margin = 0.04;

    private readonly IntermodalProblem _problem = IntermodalProblem.Of(slice, taken: []);
    private readonly ScarcityPrices _prices = new(call.Prices);

    /// <summary>
    /// The Lagrangian bound on the forwarders' total cost. It holds at any prices, since a plan that fits pays at most
    /// the price of all capacity.
    /// </summary>
    public static double Bound(IEnumerable<ForwarderOffers> offers, IEnumerable<ResourcePrice> prices) =>
        offers.Sum(offer => offer.PricedCost) - prices.Sum(price => price.Price * price.Capacity);

    public (ForwarderPlan State, ForwarderOffers Offers) Offer(ForwarderPlan before)
    {
        PriceLegs();
        var held = before.WithIds(call.Granted);
        var heldByOrder = held.ToLookup(haul => haul.Shipment.Order);
        var offered = before.Offered.ToHashSet();
        offered.UnionWith(before.Claimed.Select(haul => new OfferedWay(haul.Shipment.Order, haul.Shipment.Train)));
        var pricedCost = 0.0;
        List<OrderLot> lots = [];
        foreach (var order in _problem.Orders)
        {
            var lot = order.Lot!;
            var least = PriceWays(order);
            var cheapest = BoxSet.Cheapest(slice.Section, order, order.Pallets, least, exactly: true).Cost;
            pricedCost += cheapest;

            // An order that the award served badly would also take any way that is less bad.
            var regret = call.FollowsAward ? Math.Max(0, PricedCost(order, heldByOrder[lot.Id]) - cheapest) : 0;
            var near = order.Ways.Where(way => IsNear(way, least, regret));
            offered.UnionWith(near.Select(way => new OfferedWay(lot.Id, way.Train?.Id)));
            lots.Add(lot with { Ways = [.. lot.Ways.Where(way => offered.Contains(new(lot.Id, way.Train)))] });
        }

        OfferedWay[] all = [.. lots.SelectMany(lot => lot.Ways, (lot, way) => new OfferedWay(lot.Id, way.Train))];
        return (before with { Offered = all }, new ForwarderOffers(lots, held, pricedCost));
    }

    private static bool IsNear(Way way, LoadCosts least, double regret)
    {
        bool Near(double cost, double best) => double.IsFinite(cost) && cost <= (best * (1 + Margin)) + regret;
        var here = LoadCosts.Of(way.LeastPricedCost);
        return Near(here.Forty, least.Forty)
            || Near(here.Twenty, least.Twenty)
            || Near(here.TwoTwenties, least.TwoTwenties);
    }

    private void PriceLegs()
    {
        foreach (var leg in _problem.Legs)
        {
            foreach (var rig in leg.Rigs.SelectMany(rigs => rigs))
            {
                rig.Price = rig.Fleets.Sum(fleet => _prices.Of(ResourceNeed.Vehicles(fleet.Id, leg.Start, leg.End)));
            }

            leg.FindCheapestRigs();
        }
    }

    /// <summary>Gives the least that each load costs on any way.</summary>
    private LoadCosts PriceWays(OrderDemand order)
    {
        var least = LoadCosts.None;
        foreach (var way in order.Ways)
        {
            double Slot(ResourceKind size) =>
                way.Train is { } train ? _prices.Of(ResourceNeed.Slots(size, train.Id, 1)) : 0;
            way.Reprice(Slot(ResourceKind.Slots20), Slot(ResourceKind.Slots40));
            least = least.Least(LoadCosts.Of(way.LeastPricedCost));
        }

        return least;
    }

    private double PricedCost(OrderDemand order, IEnumerable<BookedHaul> hauls) =>
        hauls.Sum(haul => haul.Shipment.Cost!.Value + haul.Needs.Sum(_prices.Of))
        + (BoxSet.Left(order, order.Pallets - hauls.Sum(haul => haul.Shipment.Pallets)) * order.Penalty);
}
