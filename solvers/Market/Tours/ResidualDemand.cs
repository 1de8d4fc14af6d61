using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>
/// The price that one planner faces while the others' quantity stays fixed. Its supply is the most that its tours can
/// carry, and it holds back where carrying more would lower the price too much.
/// </summary>
internal readonly record struct ResidualDemand(double Benefit, double Slope, double Others)
{
    public ResidualDemand(MarketSection terms, double others)
        : this(terms.BenefitPerUnit, terms.PriceSlope, others) { }

    /// <summary>The quantity past which revenue falls.</summary>
    public double Saturation
    {
        get
        {
            if (Slope > 0)
            {
                return Math.Max(0, ((Benefit / Slope) - Others) / 2);
            }

            return Benefit >= 0 ? double.PositiveInfinity : 0;
        }
    }

    /// <summary>Returns this demand with a unit cost taken off the price, so that its revenues are margins.</summary>
    public ResidualDemand Less(double unitCost) => this with { Benefit = Benefit - unitCost };

    public double Quantity(double supply) => Math.Clamp(supply, 0, Saturation);

    public double RevenueAt(double quantity) => (Benefit - (Slope * (Others + quantity))) * quantity;

    /// <summary>Returns the revenue at the best quantity within the supply.</summary>
    public double Revenue(double supply) => RevenueAt(Quantity(supply));

    /// <summary>What one more unit would earn after this quantity; no later unit earns more.</summary>
    public double Marginal(double quantity) => Math.Max(0, Benefit - (Slope * (Others + (2 * quantity))));

    /// <summary>The best sale from a supply curve, after up to two changes to it.</summary>
    public Sale Sell(SupplyCurve curve, SupplyChange one = default, SupplyChange other = default)
    {
        var quantity = 0.0;
        var cost = 0.0;
        for (var level = 0; level < curve.Supplies.Length; level++)
        {
            var supply = curve.Supplies[level] + one.At(level) + other.At(level);
            var sold = Math.Max(0, Math.Min(supply, Less(curve.UnitCosts[level]).Saturation - quantity));
            quantity += sold;
            cost += sold * curve.UnitCosts[level];
        }

        return new Sale(quantity, RevenueAt(quantity) - cost);
    }
}

/// <summary>A quantity, and its revenue less the costs of its units.</summary>
internal readonly record struct Sale(double Quantity, double Margin);
