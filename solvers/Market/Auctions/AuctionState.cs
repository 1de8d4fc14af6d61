namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>What one round of the auction hands to the next.</summary>
/// <param name="Bids">Each firm's bids, in the order of the nodes in its statement.</param>
/// <param name="Lost">The nodes that each firm has just lost, and has yet to drop.</param>
/// <param name="Tied">The nodes that were left open in the last round, to be bid for again.</param>
internal sealed record AuctionState(double[][] Bids, int[][] Lost, int[] Tied);
