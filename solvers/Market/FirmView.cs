using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>
/// What one firm knows. It numbers only the nodes that it knows, so this translates between its numbers and the
/// market's.
/// </summary>
internal sealed class FirmView(FirmSlice slice)
{
    public FirmSlice Slice => slice;

    public MarketSection Terms => slice.Terms;

    public Territory Territory { get; } = new(slice);

    /// <summary>Returns the firm's number for a market node, or a negative number for an unknown node.</summary>
    public int ToOwn(int node) => Array.BinarySearch(slice.Nodes, node);

    public int[] ToOwn(IEnumerable<int> nodes) => [.. nodes.Select(ToOwn).Where(node => node >= 0)];

    /// <summary>Returns the market's numbers for the firm's nodes, ascending.</summary>
    public int[] ToMarket(IEnumerable<int> nodes) => [.. nodes.Order().Select(node => slice.Nodes[node])];

    public TourPlan Plan(StoredTour[] tours, Surroundings surroundings) =>
        new(
            Territory,
            new ResidualDemand(Terms, surroundings.Others),
            tours.Select(tour => tour.In(Territory)),
            ToOwn(surroundings.Held)
        );

    public FirmStatement Statement(TourPlan plan)
    {
        var companies = Territory.Depots.Select(plan.StatementOf);
        return new([.. companies.Select(company => company with { Nodes = ToMarket(company.Nodes) })]);
    }

    public Rng Rng(string purpose, int round) => new(slice.Seed, $"market/{purpose}/{Terms.Companies[0].Id}", round);
}
