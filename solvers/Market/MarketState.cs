using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market;

/// <summary>What the coordinator hands from round to round.</summary>
/// <param name="Holders">For each node, the company that serves it, or <see cref="Nobody"/>.</param>
/// <param name="Statements">The last statement of each firm.</param>
/// <param name="Payments">What each company has received from rivals so far, less what it has paid them.</param>
/// <param name="Auction">Null once the auction has closed.</param>
internal sealed record MarketState(int[] Holders, FirmStatement[] Statements, double[] Payments, AuctionState? Auction)
{
    public const int Nobody = -1;

    /// <summary>Null until the first trade round.</summary>
    public TradeState? Trade { get; init; }

    /// <summary>Whether the rounds have ended by themselves.</summary>
    public bool IsSettled { get; init; }

    /// <summary>Before the first round, nobody holds or has bid for anything.</summary>
    public static MarketState Opening(MarketBrief brief)
    {
        var auction = new AuctionState(
            Bids: [.. brief.Firms.Select(_ => Array.Empty<double>())],
            Lost: [.. brief.Firms.Select(_ => Array.Empty<int>())],
            Tied: []
        );
        var idle = brief.Firms.Select(firm => new FirmStatement([
            .. firm.Companies.Select(_ => CompanyStatement.Idle),
        ]));
        return new MarketState(NoHolders(brief), [.. idle], new double[brief.Companies.Length], auction);
    }

    public static int[] NoHolders(MarketBrief brief) => [.. brief.Nodes.Select(_ => Nobody)];

    /// <summary>
    /// Each node's company by the firms' statements. While an auction is open, not every firm holds what it states.
    /// </summary>
    public static int[] HoldersOf(MarketBrief brief, FirmStatement[] statements, Func<int, int, bool>? holds = null)
    {
        var holders = NoHolders(brief);
        for (var firm = 0; firm < statements.Length; firm++)
        {
            foreach (var (company, statement) in brief.Firms[firm].Companies.Zip(statements[firm].Companies))
            {
                foreach (var node in statement.Nodes.Where(node => holds?.Invoke(firm, node) ?? true))
                {
                    holders[node] = company;
                }
            }
        }

        return holders;
    }

    /// <summary>The price and profits at the Cournot quantities of the supplies now offered.</summary>
    public MarketFigures Figures(MarketBrief brief) => MarketFigures.Of(brief, brief.Firms, Statements, Payments);

    public MarketOutcome Outcome(MarketBrief brief, IReadOnlyList<MarketRound> rounds) =>
        new(rounds, Holders, Figures(brief).Quantities, Payments, RoundLimitReached: !IsSettled);
}
