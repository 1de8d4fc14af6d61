using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Published;
using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Strategies;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// A firm's turn in the auction: it plans with the nodes that it has not lost, and bids for each stop.
/// </summary>
internal static class Tendering
{
    private const double IterationsPerNode = 30;
    private const double Heat = 0.7;

    /// <summary>Without trade rounds the tendered tours are final, so they get this many times the search.</summary>
    private const int FinalPlanFactor = 10;

    /// <summary>The state is null in the firm's first turn.</summary>
    public static (FirmState, Tender) Tender(
        FirmView firm,
        FirmState? state,
        TenderCall call,
        int round,
        CancellationToken cancellation
    )
    {
        var isImproved = firm.Terms.Routing == MarketRouting.Improved;

        state ??= FirmState.Start;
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
            Improve(firm, plan, round, cancellation);
        }

        state = state with { Tours = plan.Stored() };
        return (state, new Tender(firm.Statement(plan), Bids(firm, plan, round)));
    }

    private static void Improve(FirmView firm, TourPlan plan, int round, CancellationToken cancellation)
    {
        var terms = firm.Terms;
        var iterations = IterationsPerNode * terms.Effort * (terms.Rule.HasTradeRounds() ? 1 : FinalPlanFactor);
        TourSearch.Improve(plan, StopRule.AfterWork(iterations, cancellation), Heat, firm.Rng("tender", round));
        new Descent(plan, Gains.Least(terms.Tolerance, plan.Turnover), cancellation).Run();
    }

    /// <summary>The auction's rule says what each node is worth bidding, and the strategy what is really bid.</summary>
    private static double[] Bids(FirmView firm, TourPlan plan, int round)
    {
        var rule = AuctionRules.All[firm.Terms.Auction];
        var values =
            from tour in plan.Tours
            from stop in tour.Stops.Zip(rule.TruthfulBids(tour, firm.Terms))
            orderby stop.First
            select new NodeValue(firm.Slice.Nodes[stop.First], stop.Second);
        return BiddingStrategies.All[firm.Terms.Companies[0].Strategy].Bid(new BidRequest(round, [.. values]));
    }
}
