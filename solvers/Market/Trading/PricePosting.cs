using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>A firm's last turn of a trade round: carry out the deal, and post new prices.</summary>
internal static class PricePosting
{
    private const int LongestLot = 16;
    private const int LeastWants = 100;

    public static (FirmState, Posting) Settle(FirmView firm, FirmState state, Settlement settlement)
    {
        var tours = settlement.Option is { } option ? state.Options[option] : state.Tours;
        var plan = firm.Plan(tours, new Surroundings(settlement.Others, []));
        if (settlement.Sold is { } sold)
        {
            plan.Close([firm.ToOwn(sold)]);
        }

        var prices = firm.Terms.Routing == MarketRouting.Improved ? Prices(firm, plan) : null;
        var posting = new Posting(firm.Statement(plan), Offers(firm.Slice, plan), prices);
        return (state with { Tours = plan.Stored(), Options = [], Lost = [] }, posting);
    }

    /// <summary>An offer for each stop that a rival knows, and that its tour can do without.</summary>
    private static SaleOffer[] Offers(FirmSlice slice, TourPlan plan)
    {
        var offers =
            from tour in plan.Tours
            from stop in tour.Stops.Index()
            let removal = tour.Removing(stop.Index)
            where slice.Shared[stop.Item] && tour.Fits(removal)
            orderby stop.Item
            select new SaleOffer(slice.Nodes[stop.Item], -removal.Supply, tour.Depot.CostPerUnit, -removal.Cost);
        return [.. offers];
    }

    private static PriceList Prices(FirmView firm, TourPlan plan)
    {
        var slice = firm.Slice;
        var capacity = firm.Territory.Depots.Max(depot => depot.Capacity);
        var tours = plan.Choices();
        var stops = plan.Served.Count();
        var wants = Enumerable
            .Range(0, slice.Nodes.Length)
            .Where(node => slice.Shared[node] && !plan.Serves(node))
            .Select(node => new Want(slice.Nodes[node], tours.Min(tour => CheapestDetour(tour, node))))
            .OrderBy(want => want.Fee)
            .Take(Math.Max(LeastWants, 2 * stops));
        var surplus = plan.Served.Sum(node =>
            Math.Min(slice.Production[node], capacity) - Math.Min(slice.Attraction[node], capacity)
        );

        // An added stop takes its service time, and about half of an average stop's travel time.
        var minutesPerStop =
            (firm.Terms.ServiceMinutes + (plan.Tours.Sum(tour => tour.Total.Minutes) / Math.Max(1, stops))) / 2;
        var room = tours.Sum(tour =>
            Math.Min(slice.Nodes.Length, Math.Floor(tour.SpareMinutes / Math.Max(1e-9, minutesPerStop)))
        );
        return new PriceList(
            [.. plan.Tours.SelectMany(tour => Lots(slice, tour))],
            [.. wants],
            surplus,
            (int)room,
            capacity
        );
    }

    private static double CheapestDetour(Tour tour, int node)
    {
        var cheapest = double.PositiveInfinity;
        for (var leg = 0; leg < tour.Legs; leg++)
        {
            cheapest = Math.Min(cheapest, tour.Inserting(node, leg).Cost);
        }

        return cheapest;
    }

    /// <summary>Cuts a tour into strings of consecutive stops that rivals know.</summary>
    private static IEnumerable<Lot> Lots(FirmSlice slice, Tour tour)
    {
        var first = 0;
        while (first < tour.Stops.Length)
        {
            var shared = tour.Stops.Skip(first).Take(LongestLot).TakeWhile(node => slice.Shared[node]);
            int[] nodes = [.. shared.Select(node => slice.Nodes[node])];
            if (nodes.Length > 0)
            {
                var rebates = nodes.Select((_, place) => Rebates(tour, first + place, nodes.Length - place));
                yield return new Lot(nodes, [.. rebates]);
            }

            first += Math.Max(1, nodes.Length);
        }
    }

    /// <summary>The travel cost saved by leaving out 1, 2 and so on up to count stops, from the first on.</summary>
    private static double[] Rebates(Tour tour, int first, int count)
    {
        var rebates = new double[count];
        var driven = tour.Leg(first).Cost;
        for (var more = 0; more < count; more++)
        {
            driven += tour.Leg(first + more + 1).Cost;
            rebates[more] = driven - tour.Drive(tour.From(first), tour.To(first + more + 1)).Cost;
        }

        return rebates;
    }
}
