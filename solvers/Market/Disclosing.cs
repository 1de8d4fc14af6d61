using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>A firm's last turn, in which it discloses its tours once the rounds are over.</summary>
internal static class Disclosing
{
    public static Disclosure Disclose(
        FirmView firm,
        FirmState state,
        Surroundings surroundings,
        CancellationToken cancellation
    )
    {
        var terms = firm.Terms;
        var plan = firm.Plan(state.Tours, surroundings);
        var reply = terms.BestReply ? BestReply(plan, cancellation) : null;
        var isMip = terms.Routing == MarketRouting.Mip && terms.Rule != MarketRule.Central;
        var companies = new List<CompanyDisclosure>();
        foreach (var depot in firm.Territory.Depots)
        {
            var tours = plan.ToursOf(depot)
                .Select(tour => Array.ConvertAll(tour.Stops, node => firm.Slice.Nodes[node]));
            var clusters = state
                .Clusters.Where(cluster => cluster.Depot == depot.Index)
                .Select(cluster => cluster.Outcome);
            companies.Add(new CompanyDisclosure([.. tours], isMip ? Sum([.. clusters]) : null, reply));
        }

        return new Disclosure([.. companies]);
    }

    /// <summary>Solves for a company's best reply. It returns null for a merged firm, or for too many nodes.</summary>
    public static ExactProfit? BestReply(TourPlan plan, CancellationToken cancellation)
    {
        if (plan.Territory.Depots is not [var depot])
        {
            return null;
        }

        int[] nodes = [.. plan.Served, .. plan.FreeNodesOf(depot)];
        return nodes.Length > MarketSection.BestReplyNodes
            ? null
            : new TourModel(plan, depot, nodes, depot.Vehicles).Solve(cancellation).Profit;
    }

    private static ExactProfit Sum(RoutedCluster[] clusters) =>
        new(
            clusters.Sum(cluster => cluster.Profit),
            clusters.Sum(cluster => cluster.UpperBound),
            clusters.Any(cluster => cluster.Proof is TourProof.BudgetEnded or TourProof.TooLarge)
        )
        {
            Clusters = clusters,
        };
}
