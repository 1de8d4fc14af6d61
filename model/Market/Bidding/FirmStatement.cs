namespace FreightMarket.Model.Market.Bidding;

/// <summary>What a firm tells the coordinator of its plan, company by company.</summary>
internal sealed record FirmStatement(CompanyStatement[] Companies)
{
    /// <summary>The nodes that any of its companies serves, ascending.</summary>
    public int[] Nodes { get; } = [.. Companies.SelectMany(company => company.Nodes).Order()];
}

/// <summary>One company's part of a firm's statement.</summary>
/// <param name="Nodes">The nodes that it serves.</param>
/// <param name="Supply">The most that it offers to carry.</param>
/// <param name="CostPerUnit">The price below which it carries nothing.</param>
/// <param name="TourCost">What its tours cost. It is for the standings alone; no decision uses it.</param>
internal sealed record CompanyStatement(int[] Nodes, double Supply, double CostPerUnit, double TourCost)
{
    public static readonly CompanyStatement Idle = new([], 0, 0, 0);
}

/// <summary>The quantity that a firm's rivals carry, and the nodes that the firm knows and its rivals hold.</summary>
internal sealed record Surroundings(double Others, int[] Held)
{
    /// <summary>Returns the known nodes that a company outside the firm holds.</summary>
    /// <param name="holders">For each node, its company; negative if it has none.</param>
    public static int[] HeldByRivals(int[] firm, int[] known, int[] holders) =>
        Array.FindAll(known, node => holders[node] >= 0 && !firm.Contains(holders[node]));
}
