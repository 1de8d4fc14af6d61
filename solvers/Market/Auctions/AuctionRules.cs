using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market.Auctions;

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
