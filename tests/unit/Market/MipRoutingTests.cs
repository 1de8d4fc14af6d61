using FreightMarket.Input.Market;
using FreightMarket.Model.Market;
using FreightMarket.Reports.Market;

namespace FreightMarket.UnitTests.Market;

/// <summary>What routing mip says of itself. One company with one vehicle has one cluster of all the nodes.</summary>
public sealed class MipRoutingTests
{
    [Theory]
    [InlineData(8, 1, nameof(TourProof.Optimal), "mip proved 1 of 1 tour optimal")]
    [InlineData(40, 1e-6, nameof(TourProof.BudgetEnded), "In 1 cluster, market.mipBudget ended before the proof.")]
    [InlineData(152, 1, nameof(TourProof.TooLarge), "In 1 cluster, mip was not tried")]
    public async Task A_cluster_has_the_tabu_tours_profit_and_says_whether_its_own_is_proved(
        int nodes,
        double budget,
        string proof,
        string sentence
    )
    {
        var scenario = new MarketGenerator
        {
            Nodes = nodes,
            Companies = 1,
            Vehicles = 1,
        }.Generate(1);
        var section = scenario.Market with
        {
            Routing = MarketRouting.Mip,
            Rule = MarketRule.LowestCost,
            MipBudget = budget,
            Effort = 0,
        };

        var mip = (await InProcess.Run(scenario with { Market = section })).Market;
        var tabu = (
            await InProcess.Run(scenario with { Market = section with { Routing = MarketRouting.Tabu } })
        ).Market;

        var cluster = Assert.Single(mip.Companies[0].Mip.Clusters);
        Assert.Equal((nodes, proof), (cluster.Nodes, cluster.Proof.ToString()));
        Assert.Equal(tabu.TotalProfit, cluster.TabuProfit, 1e-6);
        Assert.Equal(mip.TotalProfit, cluster.Profit, 1e-6);
        Assert.Equal(cluster.Proof == TourProof.Optimal, cluster.UpperBound == cluster.Profit);
        Assert.Contains(sentence, string.Join(' ', new MipReport(section, mip).Sentences()));
    }
}
