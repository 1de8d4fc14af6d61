namespace FreightMarket.Model.Market.Bidding;

/// <summary>How the rounds ended, with each node's company (negative if none) and each company's quantity.</summary>
internal sealed record MarketOutcome(
    IReadOnlyList<MarketRound> Rounds,
    int[] Holders,
    double[] Quantities,
    bool RoundLimitReached
)
{
    public Surroundings Around(int company, int[] known) =>
        new(
            Quantities.Sum() - Quantities[company],
            Array.FindAll(known, node => Holders[node] >= 0 && Holders[node] != company)
        );
}

/// <summary>
/// What a company discloses once the rounds are over: the stops of each tour, and what its exact models proved.
/// </summary>
internal sealed record Disclosure(int[][] Tours, ExactProfit? Mip = null, ExactProfit? BestReply = null);
