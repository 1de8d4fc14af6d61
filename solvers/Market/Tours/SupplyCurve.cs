using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>
/// How much a planner's tours can carry at each unit cost. A single company has one level; a merged firm and the
/// central planner have one for each different cost.
/// </summary>
/// <param name="UnitCosts">The distinct unit costs, ascending.</param>
/// <param name="Supplies">The supply at each of those costs.</param>
internal sealed record SupplyCurve(double[] UnitCosts, double[] Supplies)
{
    public static SupplyCurve Of(IEnumerable<CompanyStatement> companies)
    {
        var levels = companies.GroupBy(company => company.CostPerUnit).OrderBy(level => level.Key).ToList();
        return new(
            [.. levels.Select(level => level.Key)],
            [.. levels.Select(level => level.Sum(company => company.Supply))]
        );
    }

    public int LevelOf(double unitCost) => Array.BinarySearch(UnitCosts, unitCost);

    /// <summary>
    /// One company's part of the planner's quantity. The cheapest levels are used first, and the companies of one level
    /// all use the same share of their supply.
    /// </summary>
    public double QuantityOf(CompanyStatement company, double quantity)
    {
        var level = LevelOf(company.CostPerUnit);
        var cheaper = Supplies.Take(level).Sum();
        if (quantity >= cheaper + Supplies[level])
        {
            return company.Supply;
        }

        return quantity > cheaper ? (quantity - cheaper) * (company.Supply / Supplies[level]) : 0;
    }
}

/// <summary>More or less supply at one level of a <see cref="SupplyCurve"/>.</summary>
internal readonly record struct SupplyChange(int Level, double Amount)
{
    public double At(int level) => level == Level ? Amount : 0;
}
