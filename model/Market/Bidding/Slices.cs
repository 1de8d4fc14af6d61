using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Market.Bidding;

/// <summary>
/// All that one company knows. In messages, nodes and companies go by their positions in the scenario's tables.
/// </summary>
/// <param name="Terms">The market's settings, with this company's capacity and cost, and without its tables.</param>
/// <param name="Nodes">The nodes that it knows and may reach, ascending. The other arrays follow them.</param>
/// <param name="Shared">Whether a rival knows the node too.</param>
/// <param name="Travel">Among those nodes and then its base.</param>
internal sealed record CompanySlice(
    string Id,
    long Seed,
    MarketSection Terms,
    int Vehicles,
    int[] Nodes,
    double[] Production,
    double[] Attraction,
    bool[] Shared,
    TravelTable Travel
);

/// <summary>All that the coordinator knows: the rules, the names, and who may bid for each node.</summary>
internal sealed record MarketBrief(
    long Seed,
    MarketRule Rule,
    MarketRouting Routing,
    double BenefitPerUnit,
    double PriceSlope,
    double Tolerance,
    int MaxRounds,
    string[] Companies,
    string[] Nodes,
    int[][] Knowers
);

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

/// <summary>
/// The rest of the market: the others' quantity, and which of the nodes that this company knows they hold.
/// </summary>
internal sealed record Surroundings(double Others, int[] Held);
