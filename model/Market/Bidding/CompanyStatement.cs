namespace FreightMarket.Model.Market.Bidding;

/// <summary>What a company publishes of its plan.</summary>
/// <param name="Nodes">The nodes that it serves, ascending.</param>
/// <param name="Supply">The most that it offers to carry.</param>
/// <param name="Profit">For the standings alone, at that <paramref name="Revenue"/>; no decision uses it.</param>
internal sealed record CompanyStatement(int[] Nodes, double Supply, double Revenue, double Profit)
{
    public static readonly CompanyStatement Idle = new([], 0, 0, 0);
}

/// <summary>
/// The rest of the market: the others' quantity, and which of the nodes that this company knows they hold.
/// </summary>
internal sealed record Surroundings(double Others, int[] Held);
