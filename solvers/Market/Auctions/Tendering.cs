using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Published;
using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Strategies;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// A firm's turn in the auction: it plans with the nodes that it has not lost, and bids for its stops.
/// </summary>
internal static class Tendering
{
    private const double IterationsPerNode = 30;
    private const double Heat = 0.7;

    /// <summary>Without trade rounds the tendered tours are final, so their search is this much longer.</summary>
    private const int FinalPlanFactor = 10;

    /// <summary>The factor for final tours in a market of several days, which plans far more often.</summary>
    private const int DailyPlanFactor = 3;

    /// <summary>The state is null in the firm's first turn.</summary>
    public static (FirmState, Tender) Tender(
        FirmView firm,
        FirmState? state,
        TenderCall call,
        CancellationToken cancellation
    )
    {
        var isImproved = firm.Terms.Routing == MarketRouting.Improved;

        state ??= FirmState.Start;
        state = state with { Outcomes = [.. state.Outcomes, .. call.Outcomes] };
        if (state.Day?.Number != call.Day.Number)
        {
            state = FirmState.Start with { Day = call.Day, Policy = Prepare(firm, state, call.Day.Number) };
        }

        state = state with { Lost = [.. state.Lost, .. firm.ToOwn(call.Lost)] };

        // The published method plans afresh in every round; the search goes on from its last tours.
        var plan = firm.Plan(isImproved || call.IsLast ? state.Tours : [], call.Surroundings);
        plan.Close(state.Lost);
        if (!isImproved && !call.IsLast)
        {
            state = state with { Clusters = PublishedMethod.Plan(firm, plan, state.Clusters, cancellation) };
        }

        if (isImproved && !call.IsLast)
        {
            Improve(firm, plan, call.Round, cancellation);
        }

        var isPriced = call.OnOffer is not null;
        if (isPriced)
        {
            // A tour that has lost all its freight should be neither driven nor bid for.
            plan.Replace([.. plan.Tours.Where(tour => tour.Total.Supply == 0)], []);
        }

        var values = Values(firm, plan, call.OnOffer, state.Outcomes);
        var tender = new Tender(
            firm.Statement(plan),
            Bids(firm, state.Policy!, values, call.Round),
            state.Policy!.Share
        );

        // The values are kept to be matched with outcomes, which only a priced auction reports.
        NodeValue[] offered = isPriced ? [.. state.Offered, .. values] : [];
        return (state with { Tours = plan.Stored(), Offered = offered }, tender);
    }

    /// <summary>Has the strategy review the previous day, and choose how to bid today.</summary>
    private static BidPolicy Prepare(FirmView firm, FirmState yesterday, int day)
    {
        var values = yesterday.Offered.ToDictionary(node => node.Node, node => node.Value);
        var input = new StrategyInput(
            firm.Terms.Companies.Max(company => company.BidShare),
            AuctionRules.Of(firm.Terms.Auction),
            firm.Terms.Disclosure,
            yesterday.Policy,
            [.. yesterday.Outcomes.Select(outcome => new PastBid(values[outcome.Node], outcome))],
            firm.Rng("strategy", day)
        );
        return StrategyOf(firm).Prepare(input);
    }

    private static void Improve(FirmView firm, TourPlan plan, int round, CancellationToken cancellation)
    {
        var terms = firm.Terms;
        var factor = terms.Days > 1 ? DailyPlanFactor : FinalPlanFactor;
        var iterations = IterationsPerNode * terms.Effort * (terms.Rule.HasTradeRounds() ? 1 : factor);
        TourSearch.Improve(plan, iterations, Heat, firm.Rng("tender", round), cancellation);
        new Descent(plan, Gains.Least(terms.Tolerance, plan.Turnover), cancellation).Run();
    }

    /// <summary>What the auction's rule says that each node on offer is worth bidding, ascending by node.</summary>
    private static NodeValue[] Values(FirmView firm, TourPlan plan, int[]? onOffer, BidOutcome[] outcomes)
    {
        var rule = AuctionRules.Of(firm.Terms.Auction);
        var paid = outcomes.ToDictionary(outcome => outcome.Node, outcome => outcome.Price);
        var values = new List<NodeValue>();
        foreach (var tour in plan.Tours)
        {
            var nodes = Array.ConvertAll(tour.Stops, node => firm.Slice.Nodes[node]);
            bool NeedsBid(int stop) => onOffer is null || Array.BinarySearch(onOffer, nodes[stop]) >= 0;
            int[] stops = [.. Enumerable.Range(0, nodes.Length).Where(NeedsBid)];
            var bids = rule.TruthfulBids(new TenderedTour(plan, tour, stops, nodes.Sum(paid.GetValueOrDefault)));
            values.AddRange(stops.Zip(bids, (stop, value) => new NodeValue(nodes[stop], value)));
        }

        return [.. values.OrderBy(value => value.Node)];
    }

    /// <summary>Has the firm's strategy turn the values into bids.</summary>
    private static NodeBid[] Bids(FirmView firm, BidPolicy policy, NodeValue[] values, int round)
    {
        var amounts = StrategyOf(firm).Bid(new BidRequest(round, values, policy));
        var isInRing = firm.Terms.Companies.Any(company => company.Ring is not null);
        return [.. values.Zip(amounts, (node, amount) => new NodeBid(node.Node, amount, isInRing ? node.Value : null))];
    }

    /// <summary>All of a firm's companies that are not truthful have the same strategy.</summary>
    private static IBiddingStrategy StrategyOf(FirmView firm) =>
        BiddingStrategies.Of(firm.Terms.Companies.Max(company => company.Strategy));
}
