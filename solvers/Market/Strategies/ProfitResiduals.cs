namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// For each share, the mean of what the firm really earned on the days when it played that share, beyond the gain from
/// its first bids. It covers later rounds, deals, and won nodes that end unserved.
/// </summary>
/// <param name="Days">How often each share has been played.</param>
internal sealed record ProfitResiduals(double[] Means, int[] Days)
{
    /// <summary>The weight of another share's mean falls by this factor with each step between the shares.</summary>
    private const double Reach = 0.5;

    /// <summary>Later days weigh more than in a plain mean, because the rivals are learning too.</summary>
    public ProfitResiduals With(int played, double residual)
    {
        double[] means = [.. Means];
        int[] days = [.. Days];
        days[played]++;
        means[played] += (residual - means[played]) * 2 / (days[played] + 1);
        return new(means, days);
    }

    /// <summary>A share that has seldom been played leans on its neighbours.</summary>
    public double EstimateAt(int position)
    {
        var weights = Days.Select(
                (days, other) =>
                    other == position ? days : Math.Min(days, 1) * Math.Pow(Reach, Math.Abs(other - position))
            )
            .ToList();
        return weights.Sum() > 0 ? weights.Zip(Means, (weight, mean) => weight * mean).Sum() / weights.Sum() : 0;
    }
}
