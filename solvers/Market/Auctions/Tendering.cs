using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Published;
using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Strategies;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// A company's turn in the auction: it plans with the nodes that it has not lost, and bids for each stop.
/// </summary>
internal static class Tendering
{
    private const double IterationsPerNode = 30;
    private const double Heat = 0.7;

    /// <summary>Without trade rounds the tendered tours are final, so they get this many times the search.</summary>
    private const int FinalPlanFactor = 10;

    /// <summary>The state is null in the company's first turn.</summary>
    public static (CompanyState, Tender) Tender(
        CompanyView company,
        CompanyState? state,
        TenderCall call,
        int round,
        CancellationToken cancellation
    )
    {
        var isImproved = company.Terms.Routing == MarketRouting.Improved;
        var keepsTours = call.IsLast || (isImproved && state is not null);
        state ??= CompanyState.Start;
        state = state with { Lost = [.. state.Lost, .. company.ToOwn(call.Lost)] };
        var plan = company.Plan(keepsTours ? state.Tours : [], call.Surroundings);
        plan.Close(state.Lost);
        if (!keepsTours)
        {
            state = state with { Clusters = new PublishedMethod(company, plan, cancellation).Run(state.Clusters) };
        }

        if (isImproved && !call.IsLast)
        {
            Improve(company, plan, round, cancellation);
        }

        state = state with { Tours = plan.Stops() };
        return (state, new Tender(company.Statement(plan), Bids(company, plan, round)));
    }

    private static void Improve(CompanyView company, TourPlan plan, int round, CancellationToken cancellation)
    {
        var terms = company.Terms;
        var iterations = IterationsPerNode * terms.Effort * (terms.Rule.HasTradeRounds() ? 1 : FinalPlanFactor);
        TourSearch.Improve(plan, StopRule.AfterWork(iterations, cancellation), Heat, company.Rng("tender", round));
        new Descent(plan, Gains.Least(terms.Tolerance, plan.Demand.Benefit * plan.Supply), cancellation).Run();
    }

    /// <summary>The auction's rule says what each node is worth bidding, and the strategy what is really bid.</summary>
    private static double[] Bids(CompanyView company, TourPlan plan, int round)
    {
        var rule = AuctionRules.All[company.Terms.Auction];
        var values =
            from tour in plan.Tours
            from stop in tour.Stops.Zip(rule.TruthfulBids(tour, company.Terms))
            orderby stop.First
            select new NodeValue(company.Slice.Nodes[stop.First], stop.Second);
        return BiddingStrategies.All[company.Slice.Strategy].Bid(new BidRequest(round, [.. values]));
    }
}
