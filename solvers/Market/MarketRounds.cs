using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market;

/// <summary>
/// The coordinator's side of a market: first the rounds of the auction, then, under the equilibrium rule, trade rounds.
/// </summary>
internal sealed class MarketRounds(MarketBrief brief, ICompanies companies)
{
    public MarketBrief Brief => brief;

    public ICompanies Companies => companies;

    public RoundLog Log { get; } = new(brief);

    /// <summary>The nodes that each company may bid for.</summary>
    public int[][] Known { get; } = MarketLayout.Invert(brief.Knowers, brief.Companies.Length);

    public IEnumerable<int> Everyone => Enumerable.Range(0, brief.Companies.Length);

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
}
