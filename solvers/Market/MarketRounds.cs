using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market;

/// <summary>
/// The coordinator's side of a market: first the rounds of the auction, then, under the equilibrium rule, trade rounds.
/// </summary>
internal sealed class MarketRounds(MarketBrief brief, IFirms firms)
{
    public MarketBrief Brief => brief;

    public IFirms Firms => firms;

    public RoundLog Log { get; } = new(brief);

    /// <summary>The nodes that each firm may bid for.</summary>
    public int[][] Known { get; } = MarketLayout.Invert(brief.Knowers, brief.Firms.Length);

    /// <summary>For each company, its firm.</summary>
    private int[] FirmOf { get; } =
    [
        .. MarketLayout
            .Invert([.. brief.Firms.Select(firm => firm.Companies)], brief.Companies.Length)
            .Select(owners => owners[0]),
    ];

    public IEnumerable<int> Everyone => Enumerable.Range(0, brief.Firms.Length);

    /// <summary>Plays one round, counted from 1. The state is null in the first.</summary>
    public Task<(MarketState State, MarketRound Log)> Play(MarketState? state, int round)
    {
        state ??= MarketState.Opening(brief);
        if (state.Auction is not null)
        {
            return new AuctionRound(this, state, round).Play();
        }

        return new TradeRound(this, state, round).Play();
    }

    /// <summary>For each node, the firm that holds it, or <see cref="MarketState.Nobody"/>.</summary>
    public int[] HoldingFirms(MarketState state) => Array.ConvertAll(state.Holders, FirmHolding);

    /// <summary>The nodes that a firm knows and a rival holds.</summary>
    public int[] HeldByRivals(MarketState state, int firm) =>
        Array.FindAll(Known[firm], node =>
            state.Holders[node] != MarketState.Nobody && FirmOf[state.Holders[node]] != firm
        );

    private int FirmHolding(int company) => company == MarketState.Nobody ? MarketState.Nobody : FirmOf[company];
}
