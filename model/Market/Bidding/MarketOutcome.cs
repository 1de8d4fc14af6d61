namespace FreightMarket.Model.Market.Bidding;

/// <summary>How the rounds ended.</summary>
/// <param name="Holders">For each node, its company; negative if it has none.</param>
/// <param name="Quantities">By company.</param>
/// <param name="Payments">By company: received from rivals, less paid to them.</param>
internal sealed record MarketOutcome(
    IReadOnlyList<MarketRound> Rounds,
    int[] Holders,
    double[] Quantities,
    double[] Payments,
    bool RoundLimitReached
)
{
    /// <summary>The rest of the market, as the firm of these companies sees it.</summary>
    public Surroundings Around(int[] companies, int[] known)
    {
        var others = Quantities.Sum() - companies.Sum(company => Quantities[company]);
        return new(others, Array.FindAll(known, node => Holders[node] >= 0 && !companies.Contains(Holders[node])));
    }
}

/// <summary>What a firm discloses once the rounds are over, company by company.</summary>
internal sealed record Disclosure(CompanyDisclosure[] Companies);

/// <summary>The stops of each of a company's tours, and what its exact models proved.</summary>
internal sealed record CompanyDisclosure(int[][] Tours, ExactProfit? Mip = null, ExactProfit? BestReply = null);
