namespace FreightMarket.Model.Market.Bidding;

/// <summary>
/// Asks for a plan without the nodes that the company has just lost, or lost before, and without the held ones.
/// </summary>
/// <param name="IsLast">The auction is closing, so the company may only drop nodes.</param>
internal sealed record TenderCall(int[] Lost, Surroundings Surroundings, bool IsLast = false);

/// <summary>A company's plan, and its bid for each node of the statement.</summary>
internal sealed record Tender(CompanyStatement Statement, double[] Bids);
