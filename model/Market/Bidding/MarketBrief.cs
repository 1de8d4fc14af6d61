namespace FreightMarket.Model.Market.Bidding;

/// <summary>All that the coordinator is told: the rules, the names, and who may bid for each node.</summary>
/// <param name="Companies">The ids of the companies.</param>
/// <param name="Nodes">The ids of the nodes.</param>
/// <param name="Knowers">For each node, the firms that know it and may reach it.</param>
internal sealed record MarketBrief(
    long Seed,
    MarketRule Rule,
    MarketAuction Auction,
    double BenefitPerUnit,
    double PriceSlope,
    double SellerShare,
    double Tolerance,
    int MaxRounds,
    string[] Companies,
    FirmBrief[] Firms,
    string[] Nodes,
    int[][] Knowers
)
{
    /// <summary>A firm deals, pays and is paid under the name of its first company.</summary>
    public string NameOf(int firm) => Companies[Firms[firm].Companies[0]];
}

/// <summary>What the coordinator knows of a firm.</summary>
/// <param name="Companies">The positions of its companies.</param>
/// <param name="Bargains">Whether it searches in depth and bargains over bundles, as under routing improved.</param>
internal sealed record FirmBrief(int[] Companies, bool Bargains);
