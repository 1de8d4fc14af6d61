using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// The unknowns of reverse assignment: logarithms of factors, in standard deviations from the scenario's values. B and
/// the power come first. Each observed demand then has, from its place in <paramref name="Starts"/>: one for all its
/// trips, one for how far each pair moves towards the trips of its way back, and one for each pair.
/// </summary>
internal sealed record CalibrationEstimate(double[] Values, int[] Starts, double[][] Imbalances)
{
    private const double CostDeviation = 0.7;
    private const double TotalDeviation = 0.3;
    private const double BalanceDeviation = 0.5;
    private const double PairDeviation = 0.25;
    private const int SharedByPairs = 2;

    /// <summary>Keeps observations that no model can meet from driving a factor to 0 or to overflow.</summary>
    private const double MostDeviations = 12;

    public static CalibrationEstimate Prior(RoadNetwork roads)
    {
        List<int> starts = [2];
        double[][] imbalances =
        [
            .. roads.Demands.Select(
                (demand, index) => demand.Observations.Length > 0 ? ImbalancesOf(roads.TripsOf(index)) : []
            ),
        ];
        foreach (var (demand, pairs) in roads.Demands.Zip(imbalances))
        {
            starts.Add(starts[^1] + (demand.Observations.Length > 0 ? SharedByPairs + pairs.Length : 0));
        }

        return new CalibrationEstimate(new double[starts[^1]], [.. starts], imbalances);
    }

    public static (double B, double Power) CostExponents(double[] values) =>
        (CostDeviation * values[0], CostDeviation * values[1]);

    public double[] DemandExponents(double[] values, int demand)
    {
        var start = Starts[demand];
        var total = TotalDeviation * values[start];
        var balance = BalanceDeviation * values[start + 1];
        var exponents = new double[Imbalances[demand].Length];
        for (var pair = 0; pair < exponents.Length; pair++)
        {
            exponents[pair] =
                total + (balance * Imbalances[demand][pair]) + (PairDeviation * values[start + SharedByPairs + pair]);
        }

        return exponents;
    }

    /// <summary>Adds a gradient by the exponents to one by the values.</summary>
    public double[] AddGradient(double[] gradient, int demand, double byB, double byPower, double[] byPairs)
    {
        gradient[0] += CostDeviation * byB;
        gradient[1] += CostDeviation * byPower;
        for (var pair = 0; pair < byPairs.Length; pair++)
        {
            gradient[Starts[demand]] += TotalDeviation * byPairs[pair];
            gradient[Starts[demand] + 1] += BalanceDeviation * Imbalances[demand][pair] * byPairs[pair];
            gradient[Starts[demand] + SharedByPairs + pair] += PairDeviation * byPairs[pair];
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

    public CalibrationEstimate Moved(double length, double[] step) =>
        this with
        {
            Values = Array.ConvertAll(Vectors.Add([.. Values], length, step), value =>
                Math.Clamp(value, -MostDeviations, MostDeviations)
            ),
        };

    /// <summary>
    /// About the exponent that takes each pair to the mean of its two directions. Where real trips balance, the
    /// difference in a survey is error, and the counts show whether they do.
    /// </summary>
    private static double[] ImbalancesOf(TripTable trips)
    {
        var byPair = Enumerable
            .Range(0, trips.Count)
            .ToDictionary(pair => (trips.Origins[pair], trips.Destinations[pair]), pair => trips.Trips[pair]);
        var imbalances = new double[trips.Count];
        foreach (var (pair, there) in trips.Trips.Index())
        {
            var back = byPair.GetValueOrDefault((trips.Destinations[pair], trips.Origins[pair]));
            imbalances[pair] = back > 0 ? (back - there) / (back + there) : 0;
        }

        return imbalances;
    }

    // Short numbers keep the result small; it lists one for each pair.
    private static double Factor(double exponent) => Math.Round(Math.Exp(exponent), 6);
}
