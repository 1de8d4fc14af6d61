namespace FreightMarket.Model;

/// <summary>
/// A number named by its path in result.json, such as market.totalProfit; null where it has no meaning.
/// </summary>
internal sealed record Figure(string Name, double? Value);
