using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Strategies;

namespace FreightMarket.UnitTests.Market;

public sealed class RuleListTests
{
    [Fact]
    public void Every_auction_and_strategy_that_a_scenario_may_name_has_a_class_of_its_own()
    {
        Assert.Distinct(Enum.GetValues<MarketAuction>().Select(name => AuctionRules.Of(name).GetType()));
        Assert.Distinct(Enum.GetValues<CompanyStrategy>().Select(name => BiddingStrategies.Of(name).GetType()));
        Assert.Equal([MarketRule.Equilibrium], Enum.GetValues<MarketRule>().Where(rule => rule.HasTradeRounds()));
    }
}
