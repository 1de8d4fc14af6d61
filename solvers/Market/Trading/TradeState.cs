using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>What one trade round hands to the next. The arrays are by firm.</summary>
/// <param name="Rounds">The trade rounds played.</param>
/// <param name="Offers">The nodes that each firm has posted for sale.</param>
/// <param name="Prices">The price list of each firm that bargains over bundles.</param>
/// <param name="Awake">Whether something has changed for the firm since it last had nothing to bid.</param>
/// <param name="ReplansLeft">How often the firm may still search its own tours in depth without a gain.</param>
/// <param name="FailedPairs">The pairs that have bargained in vain.</param>
internal sealed record TradeState(
    int Rounds,
    SaleOffer[][] Offers,
    PriceList?[] Prices,
    bool[] Awake,
    int[] ReplansLeft,
    BargainingPair[] FailedPairs
);
