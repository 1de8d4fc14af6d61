namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>The scores of the shares that a learner chooses among.</summary>
/// <param name="Gains">What each of some evenly spaced shares from 0 to 1 has gained, over all days.</param>
/// <param name="Scale">A sum of money from which its rule sets the rate of learning; 0 at first.</param>
internal sealed record ShareScores(double[] Gains, double Scale)
{
    public double ShareAt(int position) => position / (Gains.Length - 1.0);

    public int PositionOf(double share) => (int)Math.Round(share * (Gains.Length - 1));

    /// <summary>Probabilities are proportional to exp(rate × gain). At an infinite rate, leaders share them.</summary>
    public double[] Weights(double rate)
    {
        var best = Gains.Max();
        var weights = Array.ConvertAll(Gains, gain => gain == best ? 1 : Math.Exp(rate * (gain - best)));
        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }
}
