namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// The bandit of Auer, Cesa-Bianchi, Freund and Schapire, "The Nonstochastic Multiarmed Bandit Problem", 2002. Its
/// exploration falls as the best estimated gain rises, as in their Exp3.1, but without starting afresh. Its scale is
/// the most that one day has had to gain, which brings gains between 0 and 1.
/// </summary>
internal static class Exp3
{
    public static double[] Odds(ShareScores scores)
    {
        var shares = scores.Gains.Length;
        var best = scores.Scale > 0 ? Math.Max(0, scores.Gains.Max()) / scores.Scale : 0;
        var exploration = Math.Min(1, Math.Sqrt(shares * Math.Log(shares) / ((Math.E - 1) * best)));
        var weights = scores.Weights(best > 0 ? exploration / shares / scores.Scale : 0);
        return Array.ConvertAll(weights, weight => ((1 - exploration) * weight) + (exploration / shares));
    }

    /// <summary>Credits the played share with its gain over its probability, an unbiased estimate.</summary>
    /// <param name="most">What the day would have gained, had every node been won for nothing.</param>
    public static ShareScores Learn(ShareScores scores, int played, double gain, double most)
    {
        double[] gains = [.. scores.Gains];
        gains[played] += gain / Odds(scores)[played];
        return new ShareScores(gains, Math.Max(scores.Scale, most));
    }
}
