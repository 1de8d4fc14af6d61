namespace FreightMarket.Model.Market.Bidding;

/// <summary>All that the coordinator knows: the rules, the names, and who may bid for each node.</summary>
internal sealed record MarketBrief(
    long Seed,
    MarketRule Rule,
    MarketAuction Auction,
    MarketRouting Routing,
    double BenefitPerUnit,
    double PriceSlope,
    double Tolerance,
    int MaxRounds,
    string[] Companies,
    string[] Nodes,
    int[][] Knowers
);
