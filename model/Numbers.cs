namespace FreightMarket.Model;

/// <summary>Small helpers for the numbers in results.</summary>
internal static class Numbers
{
    public static double? Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length > 0 ? sorted[sorted.Length / 2] : null;
    }

    /// <summary>Drops the noise of binary fractions, unless the number is so small that it may all be meant.</summary>
    public static double Tidy(double number) =>
        Math.Abs(number) is > 1e-11 and < 1e-3 ? number : Math.Round(number, 10);
}
