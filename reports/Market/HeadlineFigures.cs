namespace FreightMarket.Reports.Market;

/// <summary>The figures that a market is judged by, in an experiment and in a comparison alike.</summary>
internal static class HeadlineFigures
{
    public const string Profit = "market.totalProfit";
    public const string Welfare = "market.welfare";
    public const string NetWelfare = "market.netWelfare";

    public static bool IsMean(string figure) => figure.Split('.', 3) is ["market" or "exchange", "mean", _];

    /// <summary>
    /// The path of the mean over the days of a figure of the market or the exchange. Others keep theirs.
    /// </summary>
    public static string MeanOf(string figure) =>
        figure.Split('.', 2) is [("market" or "exchange") and var section, var name]
            ? $"{section}.mean.{name}"
            : figure;

    public static string LastDayOf(string mean) => mean.Remove(mean.IndexOf('.'), ".mean".Length);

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
