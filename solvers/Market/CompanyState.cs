using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market;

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
