namespace FreightMarket.Checking.Market;

/// <summary>A change to a tour, with what a unit costs that tour's company.</summary>
internal readonly record struct TourEdit(TourDifference Difference, double CostPerUnit)
{
    /// <summary>What it adds to the most that the firm can carry at this cost a unit.</summary>
    public double QuantityAt(double unitCost) => unitCost == CostPerUnit ? Difference.Quantity : 0;
}
