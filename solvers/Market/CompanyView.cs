using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>
/// What one company knows. It numbers only the nodes that it knows, so this translates between its numbers and the
/// market's.
/// </summary>
internal sealed class CompanyView(CompanySlice slice)
{
    public CompanySlice Slice => slice;

    public MarketSection Terms => slice.Terms;

    public Territory Territory { get; } = new(slice);

    public Depot Depot => Territory.Depots[0];

    /// <summary>Its own number of one of the market's nodes; negative if it does not know it.</summary>
    public int ToOwn(int node) => Array.BinarySearch(slice.Nodes, node);

    public int[] ToOwn(IEnumerable<int> nodes) => [.. nodes.Select(ToOwn).Where(node => node >= 0)];

    /// <summary>The market's numbers, ascending.</summary>
    public int[] ToMarket(IEnumerable<int> nodes) => [.. nodes.Order().Select(node => slice.Nodes[node])];

    public TourPlan Plan(int[][] tours, Surroundings surroundings) =>
        new(
            Territory,
            new ResidualDemand(Terms, surroundings.Others),
            tours.Select(stops => new Tour(Territory, Depot, stops)),
            ToOwn(surroundings.Held)
        );

    public CompanyStatement Statement(TourPlan plan) =>
        new(ToMarket(plan.Served), plan.Supply, plan.Demand.Revenue(plan.Supply), plan.Profit);

    public Rng Rng(string purpose, int round) => new(slice.Seed, $"market/{purpose}/{slice.Id}", round);
}
