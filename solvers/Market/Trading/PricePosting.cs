using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>A company's last turn of a trade round: carry out the deal, and post new prices.</summary>
internal static class PricePosting
{
    private const int LongestLot = 16;
    private const int LeastWants = 100;

    public static (CompanyState, Posting) Settle(CompanyView books, CompanyState state, Settlement settlement)
    {
        var plan = books.Plan(
            settlement.Option is { } option ? state.Options[option] : state.Tours,
            new Surroundings(settlement.Others, [])
        );
        plan.Close(settlement.Sold is { } sold ? [books.Own(sold)] : []);
        var offers =
            from route in plan.Routes
            from stop in Enumerable.Range(0, route.Stops.Length)
            let removal = route.Removing(stop)
            where books.Slice.Shared[route.Stops[stop]] && route.Fits(removal)
            orderby route.Stops[stop]
            select new SaleOffer(books.Slice.Nodes[route.Stops[stop]], -removal.Supply, -removal.Cost);
        var prices = books.Terms.Routing == MarketRouting.Improved ? Prices(books, plan) : null;
        return (
            state with
            {
                Tours = CompanyView.ToursOf(plan),
                Options = [],
                Lost = [],
            },
            new Posting(books.Statement(plan), [.. offers], prices)
        );
    }

    private static PriceList Prices(CompanyView books, TourPlan plan)
    {
        var slice = books.Slice;
        var capacity = books.Depot.Capacity;
        var routes = plan.ChoicesOf(books.Depot);
        var stops = plan.Served.Count();
        var wants = books
            .Depot.Known.Where(node => slice.Shared[node] && !plan.Serves(node))
            .Select(node => new Want(slice.Nodes[node], routes.Min(route => CheapestDetour(route, node))))
            .OrderBy(want => want.Fee)
            .Take(Math.Max(LeastWants, 2 * stops));
        var surplus = plan.Served.Sum(node =>
            Math.Min(slice.Production[node], capacity) - Math.Min(slice.Attraction[node], capacity)
        );

        // A stop that is added takes its service, and about half of the travel of an average one.
        var minutesPerStop =
            (books.Terms.ServiceMinutes + (plan.Routes.Sum(route => route.Total.Minutes) / Math.Max(1, stops))) / 2;
        var room = routes.Sum(route =>
            Math.Min(slice.Nodes.Length, Math.Floor(route.SpareMinutes / Math.Max(1e-9, minutesPerStop)))
        );
        return new PriceList(
            [.. plan.Routes.SelectMany(route => Lots(slice, route))],
            [.. wants],
            surplus,
            (int)room,
            capacity
        );
    }

    private static double CheapestDetour(Tour route, int node)
    {
        var cheapest = double.PositiveInfinity;
        for (var leg = 0; leg < route.Legs; leg++)
        {
            cheapest = Math.Min(cheapest, route.Inserting(node, leg).Cost);
        }

        return cheapest;
    }

    private static IEnumerable<Lot> Lots(CompanySlice slice, Tour route)
    {
        var first = 0;
        while (first < route.Stops.Length)
        {
            int[] nodes =
            [
                .. route
                    .Stops.Skip(first)
                    .Take(LongestLot)
                    .TakeWhile(node => slice.Shared[node])
                    .Select(node => slice.Nodes[node]),
            ];
            if (nodes.Length > 0)
            {
                yield return new Lot(
                    nodes,
                    [.. nodes.Select((_, place) => Rebates(route, first + place, nodes.Length - place))]
                );
            }

            first += Math.Max(1, nodes.Length);
        }
    }

    private static double[] Rebates(Tour route, int first, int count)
    {
        var rebates = new double[count];
        var driven = route.Leg(first).Cost;
        for (var more = 0; more < count; more++)
        {
            driven += route.Leg(first + more + 1).Cost;
            rebates[more] = driven - route.Drive(route.From(first), route.To(first + more + 1)).Cost;
        }

        return rebates;
    }
}
