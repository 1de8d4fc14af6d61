using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Grains.Market;

/// <summary>What the coordinator hands from round to round.</summary>
/// <param name="Holders">For each node, its company or <see cref="RoundLog.Nobody"/>.</param>
/// <param name="Auction">Null once the auction has closed.</param>
/// <param name="Trade">Null until the first trade round.</param>
internal sealed record MarketState(int[] Holders, AuctionState? Auction, TradeState? Trade)
{
    /// <summary>The last statement of each company.</summary>
    public required CompanyStatement[] Statements { get; init; }

    /// <summary>Whether the rounds have ended by themselves.</summary>
    public bool IsSettled { get; init; }

    /// <summary>At the Cournot quantities of the supplies now offered.</summary>
    public MarketFigures Figures(MarketBrief brief)
    {
        var quantities = Cournot.Quantities(
            brief.BenefitPerUnit,
            brief.PriceSlope,
            [.. Statements.Select(statement => statement.Supply)]
        );
        var price = brief.BenefitPerUnit - (brief.PriceSlope * quantities.Sum());
        return new MarketFigures(
            price,
            quantities,
            [.. Statements.Zip(quantities, (said, quantity) => said.Profit + ((price * quantity) - said.Revenue))]
        );
    }
}

/// <param name="Bids">Each company's delivery costs, in the order of its statement.</param>
/// <param name="Lost">The nodes that each company has just lost, and has yet to drop.</param>
/// <param name="Tied">The nodes whose lowest bids were equal in the last round.</param>
internal sealed record AuctionState(double[][] Bids, int[][] Lost, int[] Tied);

/// <param name="Rounds">The trade rounds played.</param>
/// <param name="Awake">The companies for which something has changed since they last had nothing to bid.</param>
/// <param name="Replanning">The companies that have yet to search their own tours in depth.</param>
internal sealed record TradeState(
    int Rounds,
    SaleOffer[][] Offers,
    PriceList?[] Prices,
    bool[] Awake,
    bool[] Replanning,
    BargainingPair[] Talks
);

/// <summary>Two companies, the lower first, and how often they have bargained in vain.</summary>
internal sealed record BargainingPair(int First, int Second, int Failures);

/// <summary>The market's price, and each company's quantity and profit.</summary>
internal sealed record MarketFigures(double Price, double[] Quantities, double[] Profits)
{
    public double Total { get; } = Quantities.Sum();

    public double Others(int company) => Math.Max(0, Total - Quantities[company]);
}
