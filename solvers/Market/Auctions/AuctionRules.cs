using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>The auction rules, by the name that a scenario gives in market.auction.</summary>
internal static class AuctionRules
{
    public static IAuctionRule Of(MarketAuction name) =>
        name switch
        {
            MarketAuction.LowestCost => new LowestCostAuction(),
            MarketAuction.FirstPrice => new FirstPriceAuction(),
            MarketAuction.SecondPrice => new SecondPriceAuction(),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
}
