namespace FreightMarket.Solvers.Intermodal;

/// <summary>What one haul of each load costs; infinite where there is none.</summary>
internal readonly record struct LoadCosts(double Forty, double Twenty, double TwoTwenties)
{
    public static readonly LoadCosts None = new(
        double.PositiveInfinity,
        double.PositiveInfinity,
        double.PositiveInfinity
    );

    public bool PairsPay => TwoTwenties < 2 * Twenty;

    public static LoadCosts Of(double[] byLoad) => new(byLoad[0], byLoad[1], byLoad[2]);

    public LoadCosts Least(LoadCosts other) =>
        new(Math.Min(Forty, other.Forty), Math.Min(Twenty, other.Twenty), Math.Min(TwoTwenties, other.TwoTwenties));

    public double Of(int boxes20, int boxes40) =>
        (boxes40 > 0 ? boxes40 * Forty : 0)
        + (boxes20 > 1 ? boxes20 / 2 * Math.Min(TwoTwenties, 2 * Twenty) : 0)
        + (boxes20 % 2 > 0 ? Twenty : 0);
}
