namespace FreightMarket.Model.Market;

/// <summary>How a company plans its tours.</summary>
internal enum MarketRouting
{
    Improved,
    Tabu,
    Mip,
}

/// <summary>Which rounds are played.</summary>
internal enum MarketRule
{
    /// <summary>The auction, then trade rounds until nobody can do better.</summary>
    Equilibrium,

    /// <summary>The auction alone.</summary>
    Auction,

    /// <summary>Another name for <see cref="Auction"/>, whichever auction that is.</summary>
    LowestCost,

    /// <summary>One planner's search, with no competition.</summary>
    Central,
}

/// <summary>The names of the auction rules.</summary>
internal enum MarketAuction
{
    LowestCost,
    FirstPrice,
    SecondPrice,
}

/// <summary>What one bid of a priced auction is for.</summary>
internal enum MarketLots
{
    Nodes,

    /// <summary>A tour's shared nodes that nobody has won, all or none.</summary>
    Tours,
}

/// <summary>The days whose bids and tours are written.</summary>
internal enum KeptDays
{
    LastDay,
    All,
}

/// <summary>The names of the bidding strategies.</summary>
internal enum CompanyStrategy
{
    Truthful,
    Shade,
    Learning,
    External,
}

/// <summary>What a bidder is told after a priced auction.</summary>
internal enum AuctionDisclosure
{
    /// <summary>Whether it won, and what it paid.</summary>
    Outcome,

    /// <summary>The best rival bid too.</summary>
    Bids,
}

/// <summary>
/// The two estimates in Thorson and others of what a node costs a cluster: by its nearest node, or its centroid.
/// </summary>
internal enum ClusterCost
{
    Nearest,
    Centroid,
}

internal static class MarketRuleExtensions
{
    /// <summary>Whether its bids are discounts, which the winners pay to the shippers.</summary>
    public static bool IsPriced(this MarketAuction auction) =>
        auction is MarketAuction.FirstPrice or MarketAuction.SecondPrice;

    /// <summary>Whether trade rounds follow the auction. A new rule has to say so here.</summary>
    public static bool HasTradeRounds(this MarketRule rule) =>
        rule switch
        {
            MarketRule.Equilibrium => true,
            MarketRule.Auction or MarketRule.LowestCost or MarketRule.Central => false,
            _ => throw new ArgumentOutOfRangeException(
                nameof(rule),
                rule,
                "The rule does not say which rounds it has."
            ),
        };
}
