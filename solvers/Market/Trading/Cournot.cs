namespace FreightMarket.Solvers.Market.Trading;

internal static class Cournot
{
    /// <summary>
    /// The quantities at which each company's is its best reply to the others', within its supply. Simultaneous best
    /// replies would oscillate, so their fixed point is solved for: all who are not at their supply carry the same,
    /// benefit / slope less the total.
    /// </summary>
    public static double[] Quantities(double benefit, double slope, double[] supplies)
    {
        var level = double.PositiveInfinity;
        var left = slope > 0 ? benefit / slope : double.PositiveInfinity;
        var unbound = supplies.Length;
        foreach (var supply in supplies.Order())
        {
            if (supply > left / (unbound + 1))
            {
                level = left / (unbound + 1);
                break;
            }

            left = left - supply;
            unbound = unbound - 1;
        }

        return Array.ConvertAll(supplies, supply => Math.Min(supply, level));
    }
}
