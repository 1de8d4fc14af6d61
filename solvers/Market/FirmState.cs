using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Strategies;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>What a firm remembers between turns. Nodes are numbered as in the firm's own slice.</summary>
internal sealed record FirmState(StoredTour[] Tours)
{
    public static readonly FirmState Start = new([]);

    /// <summary>The day that this state belongs to, or null before the first day.</summary>
    public FirmDay? Day { get; init; }

    /// <summary>How the firm bids today, and what its strategy has learnt from earlier days.</summary>
    public BidPolicy? Policy { get; init; }

    /// <summary>Where tours are the lots, the best plan so far that needs no further bid.</summary>
    public StoredTour[] Secured { get; init; } = [];

    /// <summary>The outcomes of today's bids that the firm has been told.</summary>
    public BidOutcome[] Outcomes { get; init; } = [];

    /// <summary>The nodes that the firm has lost in the auction.</summary>
    public int[] Lost { get; init; } = [];

    /// <summary>The plans behind this round's commitments.</summary>
    public StoredTour[][] Options { get; init; } = [];

    /// <summary>Under routing mip, the clusters of the last plan, kept so that no cluster is solved twice.</summary>
    public ExactCluster[] Clusters { get; init; } = [];
}

/// <summary>A cluster that was put to the exact model, at one price.</summary>
internal sealed record ExactCluster(int Depot, int[] Nodes, double Price, int[] Stops, RoutedCluster Outcome);
