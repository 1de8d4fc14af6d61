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
    CompanyStrategy Strategy,
    int[] Nodes,
    double[] Production,
    double[] Attraction,
    bool[] Shared,
    TravelTable Travel
);
