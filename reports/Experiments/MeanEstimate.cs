using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FreightMarket.Reports.Experiments;

/// <summary>One figure over the finished runs of one cell. With a single run there is no spread to tell.</summary>
internal sealed record MeanEstimate(int Cell, string Figure, int Runs, double Mean, double? StandardDeviation)
{
    /// <summary>Half of the 95% interval of the mean, by Student's t.</summary>
    public double? Margin =>
        StandardDeviation is { } spread ? StudentT.InvCDF(0, 1, Runs - 1, 0.975) * spread / Math.Sqrt(Runs) : null;

    public static MeanEstimate Of(int cell, string figure, IReadOnlyList<double> values) =>
        new(cell, figure, values.Count, values.Mean(), values.Count > 1 ? values.StandardDeviation() : null);
}
