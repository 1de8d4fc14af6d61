using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>What a company remembers between turns, in the numbers of its own slice.</summary>
internal sealed record CompanyState(int[][] Tours)
{
    public static readonly CompanyState Start = new([]);

    /// <summary>The nodes that it has lost in the auction.</summary>
    public int[] Lost { get; init; } = [];

    /// <summary>The plans behind this round's commitments.</summary>
    public int[][][] Options { get; init; } = [];

    /// <summary>
    /// Under routing mip, the clusters of its last plan. One that comes up again is not solved again.
    /// </summary>
    public ExactCluster[] Clusters { get; init; } = [];
}

/// <summary>A cluster routed exactly, at one price.</summary>
internal sealed record ExactCluster(int[] Nodes, double Price, int[] Stops, ExactProfit Profit);

/// <summary>A company's slice, with the translation between the market's numbers and its own.</summary>
internal sealed class CompanyView(CompanySlice slice)
{
    public CompanySlice Slice => slice;

    public MarketSection Terms => slice.Terms;

    public Territory Territory { get; } = new(slice);

    public Depot Depot => Territory.Depots[0];

    public static int[][] ToursOf(TourPlan plan) => [.. plan.Routes.Select(route => route.Stops)];

    /// <summary>Its own number of one of the market's nodes; negative if it does not know it.</summary>
    public int Own(int node) => Array.BinarySearch(slice.Nodes, node);

    public int[] Own(IEnumerable<int> nodes) => [.. nodes.Select(Own).Where(node => node >= 0)];

    /// <summary>The market's numbers, ascending.</summary>
    public int[] Public(IEnumerable<int> nodes) => [.. nodes.Order().Select(node => slice.Nodes[node])];

    public TourPlan Plan(int[][] tours, Surroundings surroundings) =>
        new(
            Territory,
            new ResidualDemand(Terms, surroundings.Others),
            tours.Select(stops => new Tour(Territory, Depot, stops)),
            Own(surroundings.Held)
        );

    public CompanyStatement Statement(TourPlan plan) =>
        new(Public(plan.Served), plan.Supply, plan.Demand.Revenue(plan.Supply), plan.Profit);

    public Rng Rng(string purpose, int round) => new(slice.Seed, $"market/{purpose}/{slice.Id}", round);
}
