namespace FreightMarket.Solvers.Market.Exact;

/// <summary>Turns amounts into the whole numbers that CP-SAT needs.</summary>
internal static class Integers
{
    /// <summary>
    /// The least power of ten that makes the numbers whole, short of taking their sum past the limit.
    /// </summary>
    public static double ScaleFor(IEnumerable<double> numbers, double limit)
    {
        double[] all = [.. numbers];
        var scale = 1.0;
        var sum = all.Sum();
        while (scale * sum > limit)
        {
            scale /= 10;
        }

        while (
            sum > 0
            && 10 * scale * sum <= limit
            && scale < 1e30
            && !Array.TrueForAll(all, number => IsWhole(number * scale))
        )
        {
            scale *= 10;
        }

        return scale;
    }

    /// <summary>Rounds up, unless the number differs from a whole number only by floating-point error.</summary>
    public static long Up(double number) => (long)(IsWhole(number) ? Math.Round(number) : Math.Ceiling(number));

    private static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) <= 1e-12 * number;
}
