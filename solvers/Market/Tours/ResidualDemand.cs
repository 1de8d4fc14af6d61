using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>
/// The price that one company faces while the others' quantity stays fixed. Its supply is the most that its tours can
/// carry.
/// </summary>
internal readonly record struct ResidualDemand(double Benefit, double Slope, double Others)
{
    public ResidualDemand(MarketSection terms, double others)
        : this(terms.BenefitPerUnit, terms.PriceSlope, others) { }

    /// <summary>The quantity past which revenue falls.</summary>
    public double Saturation => Slope > 0 ? Math.Max(0, ((Benefit / Slope) - Others) / 2) : double.PositiveInfinity;

    public double Quantity(double supply) => Math.Clamp(supply, 0, Saturation);

    public double RevenueAt(double quantity) => (Benefit - (Slope * (Others + quantity))) * quantity;

    /// <summary>At the best quantity within the supply.</summary>
    public double Revenue(double supply) => RevenueAt(Quantity(supply));

    /// <summary>What one more unit of supply would earn; no later unit earns more.</summary>
    public double Marginal(double supply) => Math.Max(0, Benefit - (Slope * (Others + (2 * supply))));
}
