namespace FreightMarket.Reports.Market;

/// <summary>The figures that a market is judged by, in an experiment and in a comparison alike.</summary>
internal static class HeadlineFigures
{
    public const string Profit = "market.totalProfit";
    public const string Welfare = "market.welfare";
    public const string NetWelfare = "market.netWelfare";

    private const string LastDay = "market.";
    private const string OverDays = "market.mean.";

    public static bool IsMean(string figure) => figure.StartsWith(OverDays, StringComparison.Ordinal);

    /// <summary>The path of a market figure's mean over the days. Any other figure keeps its path.</summary>
    public static string MeanOf(string figure) =>
        figure.StartsWith(LastDay, StringComparison.Ordinal) ? OverDays + figure[LastDay.Length..] : figure;

    public static string LastDayOf(string mean) => LastDay + mean[OverDays.Length..];

    /// <summary>Whether net welfare differs from welfare in some run. It then leads the other figures.</summary>
    public static bool HasFixedCosts(Func<string, string> pathOf, Func<string, IEnumerable<double?>> valuesOf) =>
        valuesOf(pathOf(NetWelfare)).Zip(valuesOf(pathOf(Welfare))).Any(run => run.First < run.Second);

    /// <summary>
    /// Leaves welfare out if it equals the listed profit in every run, as at a fixed price.
    /// <paramref name="pathOf"/> chooses between a figure of the last day and its mean.
    /// </summary>
    public static IEnumerable<string> WithoutRepeatedWelfare(
        IReadOnlyList<string> figures,
        Func<string, string> pathOf,
        Func<string, IEnumerable<double?>> valuesOf
    )
    {
        var (profit, welfare) = (pathOf(Profit), pathOf(Welfare));
        var repeats = figures.Contains(profit) && valuesOf(welfare).SequenceEqual(valuesOf(profit));
        return repeats ? figures.Where(figure => figure != welfare) : figures;
    }
}
