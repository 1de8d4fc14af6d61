namespace FreightMarket.Solvers.Market;

/// <summary>Competition in quantities under a price that falls with the total.</summary>
internal static class Cournot
{
    /// <summary>
    /// The quantities at which each company's is its best reply to the others', within its supply. Simultaneous best
    /// replies would oscillate, so their fixed point is solved for: all who are not at their supply carry the same,
    /// benefit / slope less the total.
    /// </summary>
    public static double[] Quantities(double benefit, double slope, double[] supplies)
    {
        var commonQuantity = double.PositiveInfinity;
        var demandLeft = slope > 0 ? benefit / slope : double.PositiveInfinity;
        var firmsLeft = supplies.Length;
        foreach (var supply in supplies.Order())
        {
            if (supply > demandLeft / (firmsLeft + 1))
            {
                commonQuantity = demandLeft / (firmsLeft + 1);
                break;
            }

            demandLeft -= supply;
            firmsLeft--;
        }

        return Array.ConvertAll(supplies, supply => Math.Min(supply, commonQuantity));
    }
}
