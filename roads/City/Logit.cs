namespace FreightMarket.Roads.City;

/// <summary>
/// The multinomial logit. With the logarithm of a size in each utility, it is a singly constrained gravity model.
/// </summary>
internal static class Logit
{
    /// <summary>
    /// The utility of what cannot be had. It is finite, so that something is chosen even if nothing can be had.
    /// </summary>
    public const double Unavailable = -1e30;

    public static double Gravity(double size, double decayPerMinute, double minutes) =>
        minutes >= Drive.Unreachable ? Unavailable : Math.Log(size) - (decayPerMinute * minutes);

    public static double[] Shares(double[] utilities)
    {
        var best = utilities.Max();
        var weights = Array.ConvertAll(utilities, utility => Math.Exp(utility - best));
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>
    /// Draws one alternative, by adding a Gumbel term to each utility. The terms do not depend on the utilities, so
    /// under the same seed a policy changes only the choices that it tips.
    /// </summary>
    public static int Choose(double[] utilities, Rng rng)
    {
        var perceived = Array.ConvertAll(utilities, utility =>
            utility - Math.Log(-Math.Log(Math.Max(rng.NextDouble(), double.Epsilon)))
        );
        return Array.IndexOf(perceived, perceived.Max());
    }
}
