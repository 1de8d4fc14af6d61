using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FreightMarket.Model.Experiments;

/// <summary>One figure over the finished runs of one cell. With a single run there is no spread to tell.</summary>
internal sealed record MeanEstimate(int Cell, string Figure, int Runs, double Mean, double? StandardDeviation)
{
    /// <summary>Sums in another order differ in their last bits, which is no effect.</summary>
    private const double Noise = 1e-12;

    /// <summary>Student's t by the number of runs. Each is found by a search, and a report asks very often.</summary>
    private static readonly ConcurrentDictionary<int, double> Quantiles = [];

    /// <summary>Half of the 95% interval of the mean, by Student's t.</summary>
    public double? Margin => StandardDeviation is { } spread ? Quantile * spread / Math.Sqrt(Runs) : null;

    public double? Low => Mean - Margin;

    public double? High => Mean + Margin;

    private double Quantile => Quantiles.GetOrAdd(Runs, runs => StudentT.InvCDF(0, 1, runs - 1, 0.975));

    public static MeanEstimate Of(int cell, string figure, IReadOnlyList<double> values) =>
        new(cell, figure, values.Count, values.Mean(), values.Count > 1 ? values.StandardDeviation() : null);

    /// <summary>The difference of two runs' figures, without the noise of their last bits.</summary>
    public static double Subtract(double value, double other) =>
        Math.Abs(value - other) > Noise * Math.Abs(other) ? value - other : 0;
}
