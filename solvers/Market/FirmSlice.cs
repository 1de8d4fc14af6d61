using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market;

/// <summary>
/// All that one firm knows. A firm is a company, or all the companies of one owner. In messages, nodes and firms go by
/// their positions in the market.
/// </summary>
/// <param name="Terms">
/// The market's settings, with this firm's routing, effort and companies, and without nodes.
/// </param>
/// <param name="Nodes">The nodes that it knows and may reach, ascending. The other arrays follow them.</param>
/// <param name="Shared">Whether a rival knows the node too.</param>
/// <param name="Travel">The drives among those nodes and then the firm's bases, for each of its companies.</param>
internal sealed record FirmSlice(
    long Seed,
    MarketSection Terms,
    int[] Nodes,
    string[] Ids,
    double[] Production,
    double[] Attraction,
    bool[] Shared,
    ClassTravel Travel
)
{
    /// <summary>With one day's draws. A firm that has no vehicle on that day can reach no node.</summary>
    public FirmSlice On(FirmDay day)
    {
        var draws = new DayDraws(Terms, Seed, day.Number);
        var terms = draws.Market(day.Active);
        if (terms.Companies.All(company => company.Vehicles == 0))
        {
            return new FirmSlice(Seed, terms, [], [], [], [], [], Travel);
        }

        var factors = Array.ConvertAll(Ids, draws.DemandFactor);
        return this with
        {
            Terms = terms,
            Production = [.. factors.Zip(Production, (factor, amount) => factor * amount)],
            Attraction = [.. factors.Zip(Attraction, (factor, amount) => factor * amount)],
        };
    }
}
