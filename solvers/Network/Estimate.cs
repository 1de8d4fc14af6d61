using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// The unknowns of reverse assignment: logarithms of factors, in standard deviations from the scenario's values. B and the power come
/// first. Each observed demand then has one for all its trips, at its place in <paramref name="Starts"/>, and one for each pair.
/// </summary>
internal sealed record Estimate(double[] Values, int[] Starts)
{
    private const double CostDeviation = 0.7;
    private const double TotalDeviation = 0.3;
    private const double PairDeviation = 0.25;

    /// <summary>Keeps observations that no model can meet from driving a factor to 0 or to overflow.</summary>
    private const double MostDeviations = 12;

    public static Estimate Prior(RoadNetwork roads)
    {
        List<int> starts = [2];
        foreach (var (index, demand) in roads.Demands.Index())
        {
            starts.Add(starts[^1] + (demand.Observations.Length > 0 ? 1 + roads.TripsOf(index).Count : 0));
        }

        return new Estimate(new double[starts[^1]], [.. starts]);
    }

    public static (double B, double Power) CostExponents(double[] values) => (CostDeviation * values[0], CostDeviation * values[1]);

    public double[] DemandExponents(double[] values, int demand)
    {
        var total = TotalDeviation * values[Starts[demand]];
        return Array.ConvertAll(values[(Starts[demand] + 1)..Starts[demand + 1]], value => total + (PairDeviation * value));
    }

    /// <summary>Adds a gradient by the exponents to one by the values.</summary>
    public double[] AddGradient(double[] gradient, int demand, double byB, double byPower, double[] byPairs)
    {
        gradient[0] += CostDeviation * byB;
        gradient[1] += CostDeviation * byPower;
        for (var pair = 0; pair < byPairs.Length; pair++)
        {
            gradient[Starts[demand]] += TotalDeviation * byPairs[pair];
            gradient[Starts[demand] + 1 + pair] += PairDeviation * byPairs[pair];
        }

        return gradient;
    }

    public Calibration Calibration(int iterations)
    {
        var (b, power) = CostExponents(Values);
        return new Calibration(Factor(b), Factor(power), iterations);
    }

    /// <summary>Null for a demand without observations.</summary>
    public double[]? DemandFactors(int demand) =>
        Starts[demand] == Starts[demand + 1] ? null : Array.ConvertAll(DemandExponents(Values, demand), Factor);

    public Estimate Moved(double length, double[] step) => this with
    {
        Values = Array.ConvertAll(Vectors.Add([.. Values], length, step), value => Math.Clamp(value, -MostDeviations, MostDeviations)),
    };

    // Short numbers keep the result small; it lists one for each pair.
    private static double Factor(double exponent) => Math.Round(Math.Exp(exponent), 6);
}
