using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market;

/// <summary>What the coordinator hands from round to round.</summary>
/// <param name="Holders">For each node, its company or <see cref="Nobody"/>.</param>
/// <param name="Statements">The last statement of each company.</param>
/// <param name="Auction">Null once the auction has closed.</param>
/// <param name="Trade">Null until the first trade round.</param>
/// <param name="IsSettled">Whether the rounds have ended by themselves.</param>
internal sealed record MarketState(
    int[] Holders,
    CompanyStatement[] Statements,
    AuctionState? Auction,
    TradeState? Trade = null,
    bool IsSettled = false
)
{
    public const int Nobody = -1;

    /// <summary>Before the first round, nobody holds or has bid for anything.</summary>
    public static MarketState Opening(MarketBrief brief)
    {
        var auction = new AuctionState(
            Bids: [.. brief.Companies.Select(_ => Array.Empty<double>())],
            Lost: [.. brief.Companies.Select(_ => Array.Empty<int>())],
            Tied: []
        );
        return new MarketState(HoldersOf(brief, []), [.. brief.Companies.Select(_ => CompanyStatement.Idle)], auction);
    }

    /// <summary>Turns each company's nodes into each node's company.</summary>
    public static int[] HoldersOf(MarketBrief brief, IEnumerable<IEnumerable<int>> nodesByCompany)
    {
        var holders = new int[brief.Nodes.Length];
        Array.Fill(holders, Nobody);
        foreach (var (company, nodes) in nodesByCompany.Index())
        {
            foreach (var node in nodes)
            {
                holders[node] = company;
            }
        }

        return holders;
    }

    public bool IsHeldByRival(int node, int company) => Holders[node] != Nobody && Holders[node] != company;

    /// <summary>The price and profits at the Cournot quantities of the supplies now offered.</summary>
    public MarketFigures Figures(MarketBrief brief)
    {
        var supplies = Array.ConvertAll(Statements, statement => statement.Supply);
        var quantities = Cournot.Quantities(brief.BenefitPerUnit, brief.PriceSlope, supplies);
        var price = brief.BenefitPerUnit - (brief.PriceSlope * quantities.Sum());
        var profits = Statements.Zip(quantities, (statement, quantity) =>
            statement.Profit + ((price * quantity) - statement.Revenue)
        );
        return new MarketFigures(price, quantities, [.. profits]);
    }
}

/// <summary>The market's price, and each company's quantity and profit.</summary>
internal sealed record MarketFigures(double Price, double[] Quantities, double[] Profits)
{
    public double TotalQuantity { get; } = Quantities.Sum();

    /// <summary>What all the other companies carry together.</summary>
    public double Others(int company) => Math.Max(0, TotalQuantity - Quantities[company]);
}
