namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// How an insertion is scored. A share <paramref name="Realism"/> of the score is what it earns now. The rest is what
/// its freight would earn once later insertions match it, so that a pickup can go in before its delivery.
/// </summary>
internal readonly record struct InsertionScore(double Realism, double UnitValue, double Slope, double Headroom)
{
    /// <summary>The chance of overlooking a position, which varies the greedy choice.</summary>
    public const double Blink = 0.02;

    public double Earned(double supply) => Realism * Revenue(supply);

    public double Promised(double freight) => (1 - Realism) * Revenue(freight);

    private double Revenue(double supply)
    {
        var sold = double.MinNative(supply, Headroom);
        return sold * (UnitValue - (Slope * sold));
    }
}
