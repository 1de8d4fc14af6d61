using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market;

/// <summary>What the coordinator hands from round to round.</summary>
/// <param name="Holders">For each node, the company that serves it, or <see cref="Nobody"/>.</param>
/// <param name="Statements">The last statement of each firm.</param>
/// <param name="Figures">The figures at the Cournot quantities of the supplies in those statements.</param>
/// <param name="Bidders">Each firm's bidding record. No other part of this state outlasts the day.</param>
/// <param name="Auction">The auction's state, or null once the auction has closed.</param>
internal sealed record MarketState(
    int[] Holders,
    FirmStatement[] Statements,
    MarketFigures Figures,
    BidderRecord[] Bidders,
    AuctionState? Auction
)
{
    public const int Nobody = -1;

    /// <summary>While leftover freight is being awarded, the stage that has been reached. Otherwise null.</summary>
    public int? LeftoverStage { get; init; }

    /// <summary>The state of trading, which is null until the first trade round.</summary>
    public TradeState? Trade { get; init; }

    /// <summary>Whether the rounds have ended because no firm has anything left to bid.</summary>
    public bool IsSettled { get; init; }

    /// <summary>Before a day's first round, nobody holds or has bid for anything.</summary>
    public static MarketState Opening(MarketInput input, MarketState? yesterday = null)
    {
        var auction = new AuctionState(Lost: [.. input.Firms.Select(_ => Array.Empty<int>())])
        {
            Bids = [.. input.Firms.Select(_ => Array.Empty<LotBid>())],
            Winners = NoHolders(input),
        };
        var idle = Array.ConvertAll(input.Firms, firm => new FirmStatement([
            .. firm.Companies.Select(_ => CompanyStatement.Idle),
        ]));
        var bidders = input.Firms.Select(
            (firm, position) =>
                yesterday?.Bidders[position].Overnight(firm.Companies.Sum(yesterday.Figures.Earnings))
                ?? new BidderRecord()
        );
        var figures = MarketFigures.Of(input, input.Firms, idle);
        return new MarketState(NoHolders(input), idle, figures, [.. bidders], auction);
    }

    public static int[] NoHolders(MarketInput input) => [.. input.Nodes.Select(_ => Nobody)];

    /// <summary>
    /// Returns each node's company by the firms' statements. While an auction is open, a firm may state nodes that it
    /// does not hold.
    /// </summary>
    public static int[] HoldersOf(MarketInput input, FirmStatement[] statements, Func<int, int, bool>? holds = null)
    {
        var holders = NoHolders(input);
        for (var firm = 0; firm < statements.Length; firm++)
        {
            foreach (var (company, statement) in input.Firms[firm].Companies.Zip(statements[firm].Companies))
            {
                foreach (var node in statement.Nodes.Where(node => holds?.Invoke(firm, node) ?? true))
                {
                    holders[node] = company;
                }
            }
        }

        return holders;
    }

    public MarketOutcome Outcome(MarketInput input, IReadOnlyList<MarketRound> rounds)
    {
        var bidShares = new double?[input.Companies.Length];
        foreach (var (firm, bidder) in input.Firms.Zip(Bidders))
        {
            foreach (var company in firm.Companies.Where(company => input.Roster.Active[company]))
            {
                bidShares[company] = bidder.BidShare;
            }
        }

        return new MarketOutcome(
            input.Roster,
            rounds,
            Holders,
            Figures.Quantities,
            Figures.Payments,
            Figures.Discounts,
            bidShares,
            RoundLimitReached: !IsSettled
        );
    }
}
