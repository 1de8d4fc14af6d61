using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>What routing mip did: which tours it proved optimal, and how tabu search compares on each.</summary>
internal sealed class MipReport(MarketSection section, MarketResult market)
{
    private readonly ExactProfit[] _companies = [.. market.Companies.Select(row => row.Mip).OfType<ExactProfit>()];

    /// <summary>Table 1 of Thorson and others, tour by tour; no file where no company has clusters to show.</summary>
    public static IEnumerable<Table> Files(MarketResult market)
    {
        List<(string Company, int Number, RoutedCluster Cluster)> rows =
        [
            .. market.Companies.SelectMany(company =>
                (company.Mip?.Clusters ?? []).Select((cluster, index) => (company.Id, index + 1, cluster))
            ),
        ];
        if (rows.Count > 0)
        {
            yield return Table.Of(
                "market-clusters",
                rows,
                ("company", row => row.Company),
                ("cluster", row => row.Number),
                ("nodes", row => row.Cluster.Nodes),
                ("tabuProfit", row => row.Cluster.TabuProfit),
                ("profit", row => row.Cluster.Profit),
                ("upperBound", row => row.Cluster.UpperBound),
                ("proof", row => row.Cluster.Proof)
            );
        }
    }

    public IEnumerable<string> Sentences()
    {
        var isAsked = section.Companies.Any(company => (company.Routing ?? section.Routing) == MarketRouting.Mip);
        if (isAsked && section.Rule == MarketRule.Central)
        {
            return ["Routing mip was not used: the planner has its own search."];
        }

        RoutedCluster[] clusters = [.. _companies.SelectMany(company => company.Clusters ?? [])];
        if (clusters.Length > 0)
        {
            return Describe(clusters);
        }

        // A stored result may have the sums alone.
        return _companies.Any(company => company.UpperBound > 0)
            ? [$"The auction's last clusters earn {Bounds()}."]
            : [];
    }

    private IEnumerable<string> Describe(RoutedCluster[] clusters)
    {
        int With(TourProof proof) => clusters.Count(cluster => cluster.Proof == proof);
        var tours = Words.Count(clusters.Length, "tour");
        var beaten = clusters.Count(cluster => cluster.BeatsTabu());
        var byTabu = clusters.Sum(cluster => cluster.TabuProfit);
        yield return $"Routing mip proved {With(TourProof.Optimal):N0} of {tours} optimal "
            + $"in the auction's last plans, and beat tabu search on {beaten:N0}.";
        yield return $"These tours earn {Bounds()}, and by tabu search {byTabu:N2}.";

        (int Count, string What)[] unproved =
        [
            (
                With(TourProof.TooLarge),
                $"mip was not tried, since it takes at most {RoutedCluster.MostNodes} nodes: the tour is tabu search's"
            ),
            (With(TourProof.BudgetEnded), "market.mipBudget ended before the proof"),
            (With(TourProof.Rounding), "the model's rounding leaves the bound above the tour"),
        ];
        foreach (var (count, what) in unproved.Where(reason => reason.Count > 0))
        {
            yield return $"In {Words.Count(count, "cluster")}, {what}.";
        }

        if (market.Rounds.Any(round => round.Kind == RoundKind.Trade))
        {
            yield return "Trade rounds followed, and change tours without mip.";
        }
    }

    private string Bounds() =>
        $"{_companies.Sum(company => company.Profit):N2} of at most {_companies.Sum(company => company.UpperBound):N2}";
}
