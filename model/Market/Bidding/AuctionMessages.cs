namespace FreightMarket.Model.Market.Bidding;

/// <summary>
/// Asks for a plan without the nodes that the firm has just lost, or lost before, and without the held ones.
/// </summary>
/// <param name="IsLast">The auction is closing, so the firm may only drop nodes.</param>
internal sealed record TenderCall(int[] Lost, Surroundings Surroundings, bool IsLast = false);

/// <summary>A firm's plan, and its bid for each node of the statement.</summary>
internal sealed record Tender(FirmStatement Statement, double[] Bids);
