using FreightMarket.Checking.Market;

namespace FreightMarket.ClusterTests.Market;

/// <summary>
/// On a line, a km takes a minute and costs 1. The mill and the shop earn 2 × 5 × 10, less 8 from A or 12 from B.
/// </summary>
public sealed class SmallMarketTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    private const string Market = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "market": { "benefitPerUnit": 10, "costPerHour": 60, "capacity": 5, "maxTourMinutes": 30,
            "companies": [{ "id": "B", "x": 9, "y": 0, "vehicles": 1 }, { "id": "A", "x": 0, "y": 0, "vehicles": 1 }],
            "nodes": [{ "id": "mill", "x": 3, "y": 0, "production": 5 },
                      { "id": "shop", "x": 4, "y": 0, "attraction": 5 }] } }
        """;

    [Theory]
    [InlineData(92, null)]
    [InlineData(100, null, "market.nodes.*.x=0", "market.companies.B.x=0")]
    [InlineData(92, null, "market.nodes.*.knownTo=A")]
    [InlineData(92, null, "market.nodes.mill.production=500", "market.nodes.shop.attraction=500")]
    [InlineData(0, UnservedReasons.NoCounterpart, "market.nodes.shop.attraction=0", "market.nodes.shop.production=5")]
    [InlineData(0, UnservedReasons.OutOfReach, "market.nodes.*.y=99")]
    [InlineData(0, UnservedReasons.NotKnown, "market.companies.*.vehicles=0")]
    [InlineData(0, UnservedReasons.DoesNotPay, "market.benefitPerUnit=0.1")]
    public async Task Odd_cases_simply_work_and_every_unserved_node_has_its_reason(
        double profit,
        string? reason,
        params string[] overrides
    )
    {
        var market = (await silo.Run(Market, overrides)).Result.Market;
        await silo.Run(Market, [.. overrides, "market.routing=tabu", "market.rule=lowest-cost"]);

        Assert.Equal(profit, market.TotalProfit, 1e-9);
        Assert.Equal(reason is null ? [] : [reason, reason], market.Unserved.Select(node => node.Reason));
    }

    // A bid counts only the part of the tour that carries the freight, which is the same for both.
    [Fact]
    public async Task A_tie_is_bid_again_and_then_goes_to_the_company_listed_first()
    {
        var market = (await silo.Run(Market, "market.routing=tabu", "market.rule=lowest-cost")).Result.Market;

        Assert.DoesNotContain(market.Rounds[0].Bids, bid => bid.Won);
        Assert.Equal(["B", "B"], market.Rounds[1].Bids.Where(bid => bid.Won).Select(bid => bid.Company));
        Assert.Equal(88, market.TotalProfit, 1e-9);
    }

    [Fact]
    public async Task The_lowest_delivery_cost_wins_and_the_exact_models_report_their_bounds()
    {
        var market = (
            await silo.Run(
                Market,
                "market.routing=mip",
                "market.rule=lowest-cost",
                "market.bestReply=true",
                "market.companies.B.costPerHour=61"
            )
        )
            .Result
            .Market;

        Assert.Equal([0, 92], market.Companies.Select(company => Math.Round(company.Profit, 6)));
        Assert.All([market.Companies[1].Mip, market.Companies[1].BestReply], exact =>
            Assert.Equal((92, false), (Math.Round(exact.UpperBound, 3), exact.BudgetEnded))
        );
    }
}
