using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Published;
using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>
/// A company's turn in the auction: plan with the nodes that it has not lost, and bid a delivery cost for each stop.
/// </summary>
internal static class Tendering
{
    private const double IterationsPerNode = 30;
    private const double Heat = 0.7;

    public static (CompanyState, Tender) Tender(
        CompanyView books,
        CompanyState? state,
        TenderCall call,
        int round,
        CancellationToken cancellation
    )
    {
        var isWarm = state is not null && books.Terms.Routing == MarketRouting.Improved;
        state ??= CompanyState.Start;
        state = state with { Lost = [.. state.Lost, .. books.Own(call.Lost)] };
        var plan = books.Plan(isWarm || call.IsLast ? state.Tours : [], call.Surroundings);
        plan.Close(state.Lost);
        if (!isWarm && !call.IsLast)
        {
            state = state with { Clusters = new PublishedMethod(books, plan, cancellation).Run(state.Clusters) };
        }

        if (books.Terms.Routing == MarketRouting.Improved && !call.IsLast)
        {
            // Under the equilibrium rule this plan is only an opening.
            var iterations =
                IterationsPerNode * books.Terms.Effort * (books.Terms.Rule == MarketRule.LowestCost ? 10 : 1);
            TourSearch.Run(plan, iterations, Heat, books.Rng("tender", round), cancellation);
            new Descent(
                plan,
                Gains.Least(books.Terms.Tolerance, plan.Demand.Benefit * plan.Supply),
                cancellation
            ).Run();
        }

        var bids = plan
            .Routes.SelectMany(route => route.Stops.Zip(DeliveryCost.Of(route, books.Terms)))
            .OrderBy(bid => bid.First);
        return (
            state with
            {
                Tours = CompanyView.ToursOf(plan),
            },
            new Tender(books.Statement(plan), [.. bids.Select(bid => bid.Second)])
        );
    }
}
