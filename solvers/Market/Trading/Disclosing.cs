using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>A company's last turn, once the rounds are over.</summary>
internal static class Disclosing
{
    public static Disclosure Disclose(
        CompanyView books,
        CompanyState state,
        Surroundings surroundings,
        CancellationToken cancellation
    )
    {
        var mip =
            books.Terms.Routing != MarketRouting.Mip || books.Terms.Rule == MarketRule.Central
                ? null
                : new ExactProfit(
                    state.Clusters.Sum(cluster => cluster.Profit.Profit),
                    state.Clusters.Sum(cluster => cluster.Profit.UpperBound),
                    state.Clusters.Any(cluster => cluster.Profit.BudgetEnded)
                );
        var reply = books.Terms.BestReply ? BestReply(books.Plan(state.Tours, surroundings), cancellation) : null;
        return new Disclosure(
            [.. state.Tours.Select(tour => Array.ConvertAll(tour, node => books.Slice.Nodes[node]))],
            mip,
            reply
        );
    }

    /// <summary>Null where the company has too many nodes for an exact model.</summary>
    public static ExactProfit? BestReply(TourPlan plan, CancellationToken cancellation)
    {
        var depot = plan.Territory.Depots[0];
        int[] nodes = [.. plan.Served, .. plan.FreeNodesOf(depot)];
        return nodes.Length > MarketSection.BestReplyNodes
            ? null
            : new TourModel(plan, nodes, depot.Vehicles).Solve(cancellation).Profit;
    }
}
