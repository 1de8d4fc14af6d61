namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// Hedge with a rate that tunes itself, so that it needs neither the number of days nor the size of the gains. It is
/// from "Follow the Leader If You Can, Hedge If You Must" (2014), by de Rooij, van Erven, Grünwald and Koolen. Its
/// scale is the sum of the days' mixability gaps.
/// </summary>
internal static class AdaHedge
{
    public static double[] Odds(ShareScores scores) => scores.Weights(Rate(scores));

    /// <summary>Updates the scores with what each share would have gained on a day.</summary>
    public static ShareScores Learn(ShareScores scores, double[] gains)
    {
        double[] totals = [.. scores.Gains.Zip(gains, (before, gain) => before + gain)];
        var expected = Odds(scores).Zip(gains, (odds, gain) => odds * gain).Sum();
        var mixed = SoftMaximum(totals, Rate(scores)) - SoftMaximum(scores.Gains, Rate(scores));
        return new ShareScores(totals, scores.Scale + Math.Max(0, mixed - expected));
    }

    /// <summary>The learning rate. It is infinite at first, so the rule then follows the leader.</summary>
    private static double Rate(ShareScores scores) => Math.Log(scores.Gains.Length) / scores.Scale;

    private static double SoftMaximum(double[] gains, double rate)
    {
        var best = gains.Max();
        return double.IsInfinity(rate)
            ? best
            : best + (Math.Log(gains.Average(gain => Math.Exp(rate * (gain - best)))) / rate);
    }
}
