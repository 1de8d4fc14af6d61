using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>What a firm remembers between turns, in the numbers of its own slice.</summary>
internal sealed record FirmState(StoredTour[] Tours)
{
    public static readonly FirmState Start = new([]);

    /// <summary>The nodes that it has lost in the auction.</summary>
    public int[] Lost { get; init; } = [];

    /// <summary>The plans behind this round's commitments.</summary>
    public StoredTour[][] Options { get; init; } = [];

    /// <summary>
    /// Under routing mip, the clusters of its last plan. One that comes up again is not solved again.
    /// </summary>
    public ExactCluster[] Clusters { get; init; } = [];
}

/// <summary>A cluster that was put to the exact model, at one price.</summary>
internal sealed record ExactCluster(int Depot, int[] Nodes, double Price, int[] Stops, RoutedCluster Outcome);
