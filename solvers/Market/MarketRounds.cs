using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market;

/// <summary>
/// The coordinator's side of one day: first the rounds of the auction, then, under the equilibrium rule, trade rounds.
/// </summary>
internal sealed class MarketRounds(MarketInput input, IFirms firms)
{
    /// <summary>No kind of round has as many phases of its own.</summary>
    private const int DisclosingPhase = 9;

    public MarketInput Input => input;

    public IFirms Firms => firms;

    public RoundLog Log { get; } = new(input);

    /// <summary>The nodes that each firm may bid for.</summary>
    public int[][] Known { get; } = MarketLayout.Invert(input.FirmsThatKnow, input.Firms.Length);

    /// <summary>For each company, its firm.</summary>
    private int[] FirmOf { get; } =
    [
        .. MarketLayout
            .Invert([.. input.Firms.Select(firm => firm.Companies)], input.Companies.Length)
            .Select(owners => owners[0]),
    ];

    public IEnumerable<int> Everyone => Enumerable.Range(0, input.Firms.Length);

    /// <summary>Plays one round, counted from 1.</summary>
    public Task<(MarketState State, MarketRound Log)> Play(MarketState state, int round)
    {
        if (state.Auction is null)
        {
            return new TradeRound(this, state, round).Play();
        }

        return input.Auction.IsPriced()
            ? new PricedRound(this, state, round).Play()
            : new AuctionRound(this, state, round).Play();
    }

    /// <summary>For each node, the firm that holds it, or <see cref="MarketState.Nobody"/>.</summary>
    public int[] HoldingFirms(MarketState state) =>
        Array.ConvertAll(state.Holders, company => company == MarketState.Nobody ? company : FirmOf[company]);

    /// <summary>The nodes that a firm knows and a rival holds, by the company of each node.</summary>
    public int[] HeldByRivals(int[] holders, int firm) =>
        Surroundings.HeldByRivals(input.Firms[firm].Companies, Known[firm], holders);

    /// <summary>Has the firms disclose their tours, in a last phase of the last round.</summary>
    public async Task<MarketOutcome> Conclude(MarketState state, IReadOnlyList<MarketRound> rounds)
    {
        var outcome = state.Outcome(input, rounds);
        var calls = Everyone.Select(firm => new Addressed<Surroundings>(
            firm,
            outcome.Around(input.Firms[firm].Companies, Known[firm])
        ));
        return outcome with { Disclosures = await firms.Disclose(rounds.Count, DisclosingPhase, [.. calls]) };
    }
}
