using FreightMarket.Input.Market;
using FreightMarket.Model.Market;

namespace FreightMarket.UnitTests.Market;

public sealed class LeftoverTests
{
    [Fact]
    public async Task The_published_method_serves_nearly_all_freight_in_a_market_of_the_published_size()
    {
        var scenario = new MarketGenerator().Generate(seed: 77);
        var terms = scenario.Market with { Routing = MarketRouting.Tabu, Rule = MarketRule.Auction, Effort = 0.1 };

        var market = (await InProcess.Run(scenario with { Market = terms })).Market;

        Assert.InRange(market.ServedShare.Value, 0.98, 1);
        Assert.False(market.RoundLimitReached);
        Assert.All(market.Companies.SelectMany(company => company.Tours), tour => Assert.True(tour.Profit >= 0));
    }
}
