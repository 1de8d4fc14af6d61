namespace FreightMarket.Model.Market.Bidding;

/// <summary>How a day's rounds ended.</summary>
/// <param name="Holders">For each node, its company; negative if it has none.</param>
/// <param name="Quantities">The quantity that each company carries.</param>
/// <param name="Payments">What each company has received from rivals, less what it has paid them.</param>
/// <param name="Discounts">What each company has paid to shippers.</param>
internal sealed record MarketOutcome(
    Roster Roster,
    IReadOnlyList<MarketRound> Rounds,
    int[] Holders,
    double[] Quantities,
    double[] Payments,
    double[] Discounts,
    double?[] BidShares,
    bool RoundLimitReached
)
{
    /// <summary>Each firm's final tours.</summary>
    public Disclosure[] Disclosures { get; init; } = [];

    /// <summary>In the last day's outcome, the rows of the earlier days.</summary>
    public IReadOnlyList<MarketDay> EarlierDays { get; init; } = [];

    /// <summary>The rest of the market, as the firm of these companies sees it.</summary>
    public Surroundings Around(int[] companies, int[] known)
    {
        var others = Quantities.Sum() - companies.Sum(company => Quantities[company]);
        return new(others, Surroundings.HeldByRivals(companies, known, Holders));
    }
}

/// <summary>Asks a firm for the day's tours, which the day's check and the result need.</summary>
internal sealed record DisclosureCall(Surroundings Surroundings) : IActorCall<Disclosure>;

/// <summary>What a firm discloses once the rounds are over, company by company.</summary>
internal sealed record Disclosure(CompanyDisclosure[] Companies);

/// <summary>The stops of each of a company's tours, and what its exact models proved.</summary>
internal sealed record CompanyDisclosure(int[][] Tours, ExactProfit? Mip = null, ExactProfit? BestReply = null);
