using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>A company's last turn, once the rounds are over.</summary>
internal static class Disclosing
{
    public static Disclosure Disclose(
        CompanyView company,
        CompanyState state,
        Surroundings surroundings,
        CancellationToken cancellation
    )
    {
        var terms = company.Terms;
        var tours = Array.ConvertAll(state.Tours, stops => Array.ConvertAll(stops, node => company.Slice.Nodes[node]));
        var mip = terms.Routing == MarketRouting.Mip && terms.Rule != MarketRule.Central ? Sum(state.Clusters) : null;
        var reply = terms.BestReply ? BestReply(company.Plan(state.Tours, surroundings), cancellation) : null;
        return new Disclosure(tours, mip, reply);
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

    private static ExactProfit Sum(ExactCluster[] clusters) =>
        new(
            clusters.Sum(cluster => cluster.Profit.Profit),
            clusters.Sum(cluster => cluster.Profit.UpperBound),
            clusters.Any(cluster => cluster.Profit.BudgetEnded)
        );
}
