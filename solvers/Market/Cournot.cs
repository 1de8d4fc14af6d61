using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>Competition in quantities, under a price that falls with their total.</summary>
internal static class Cournot
{
    /// <summary>
    /// Returns the quantities at which each firm plays its best reply to its rivals, within its supply. Simultaneous
    /// best replies would oscillate, so their fixed point is solved for: the price at which what the firms would carry
    /// adds up to what is demanded.
    /// </summary>
    public static double[] Quantities(double benefit, double slope, SupplyCurve[] firms)
    {
        if (slope == 0)
        {
            return Array.ConvertAll(firms, firm => new ResidualDemand(benefit, 0, 0).Sell(firm).Quantity);
        }

        // The excess rises with the price, and is linear between two neighbouring kinks.
        double Excess(double price) => price - benefit + (slope * firms.Sum(firm => QuantityAt(price, slope, firm)));
        var kinks = firms.SelectMany(firm => Kinks(slope, firm)).Where(price => price < benefit);
        double[] prices = [.. kinks.Append(0).Append(benefit).Distinct().Order()];
        var below = 0;
        var above = prices.Length - 1;
        while (above - below > 1)
        {
            var middle = (below + above) / 2;
            if (Excess(prices[middle]) < 0)
            {
                below = middle;
            }
            else
            {
                above = middle;
            }
        }

        var shortfall = -Excess(prices[below]);
        var share = shortfall > 0 ? shortfall / (shortfall + Excess(prices[above])) : 0;
        var clearing = prices[below] + (share * (prices[above] - prices[below]));
        return Array.ConvertAll(firms, firm => QuantityAt(clearing, slope, firm));
    }

    /// <summary>A firm carries more until its marginal revenue equals the cost of the next unit.</summary>
    private static double QuantityAt(double price, double slope, SupplyCurve firm)
    {
        var quantity = 0.0;
        for (var level = 0; level < firm.Supplies.Length; level++)
        {
            quantity += Math.Clamp(((price - firm.UnitCosts[level]) / slope) - quantity, 0, firm.Supplies[level]);
        }

        return quantity;
    }

    /// <summary>
    /// The prices at which a firm starts to use a level of its supply, and at which it has used it up.
    /// </summary>
    private static IEnumerable<double> Kinks(double slope, SupplyCurve firm)
    {
        var cheaper = 0.0;
        foreach (var (unitCost, supply) in firm.UnitCosts.Zip(firm.Supplies))
        {
            yield return unitCost + (slope * cheaper);
            cheaper += supply;
            yield return unitCost + (slope * cheaper);
        }
    }
}
